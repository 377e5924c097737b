package com.acme;

import org.junit.jupiter.api.Test;
import org.stmatch.verification.Hunt;

class HuntTest {
    @Test
    void noSmallMarketBreaksIt() {
        Hunt.of(new PricedDispatch()).budget(5_000_000).precision(1).verify();
    }
}

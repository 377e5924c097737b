package com.acme;

import org.junit.jupiter.api.Test;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;

class SamplerCheckTest {
    @Test
    void hasTheRightMarginals() {
        SamplerCheck.of(new MySampler()).requiring(SamplerProperty.MARGINALS).verify();
    }
}

package org.stmatch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ReasonTest {
    @Test
    void isTheMessageOrElseSaysWhatWasThrown() {
        assertThat(Reason.of(new IOException("the disk is full"))).isEqualTo("the disk is full");
        assertThat(Reason.of(new IOException())).isEqualTo("java.io.IOException");
        assertThat(Reason.of(new IOException(" ", new ArithmeticException("overflow"))))
                .isEqualTo("java.io.IOException, caused by java.lang.ArithmeticException: overflow");
    }
}

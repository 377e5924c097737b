package org.stmatch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamKeyTest {
    /** Two uses of one key would draw the same numbers, and their errors would no longer be independent. */
    @Test
    void allKeysDiffer() throws IllegalAccessException {
        List<Long> keys = new ArrayList<>();
        for (Field key : StreamKey.class.getFields()) {
            keys.add(key.getLong(null));
        }

        assertThat(keys).hasSizeGreaterThanOrEqualTo(13).doesNotHaveDuplicates();
    }
}

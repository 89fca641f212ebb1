package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bundlemix.study.internal.NameOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameOrderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        true  | 0;1;2.5
        true  | frame9;frame10;frame11
        true  | t=-1;t=0;t=1
        true  | 2024-01-31;2024-02-01T08:00
        true  | Jan;Feb;March
        true  | day1/9;day1/10;day2/0
        false | control;cytd;jasp
        false | CV0176;CV0025;CV0940
        false | ctrl1;ctrl2;drug1
        false | female;male
        false | 0/0;0/1;1/0;1/1
        """)
    void namesGiveAnOrderOrDoNot(boolean series, String names) {
        assertThat(NameOrder.isSeries(List.of(names.split(";", -1)))).isEqualTo(series);
    }
}

package org.eatf.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerProcessTest {
    @ParameterizedTest
    @CsvSource({"a$b, a$b", "a$$b, a$$b", "a${b, a${b", "}a${, }a${", "$a${b}, $$a$${b}", "a${}, a$${}", "'', -"})
    void dollarSignsAreDoubledOnlyWhereWildFlyHalvesThem(String password, String handedOver) {
        assertThat(ServerProcess.forDatasource(password)).isEqualTo(handedOver);
    }
}

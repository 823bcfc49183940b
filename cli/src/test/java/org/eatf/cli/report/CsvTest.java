package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.eatf.cli.report.export.Csv;
import org.eatf.cli.report.query.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CsvTest {
    static Stream<Arguments> cells() {
        return Stream.of(
                Arguments.of("=1+1", "'=1+1"),
                Arguments.of("+1-555-0100", "'+1-555-0100"),
                Arguments.of("-2+3", "'-2+3"),
                Arguments.of("@SUM(A1)", "'@SUM(A1)"),
                Arguments.of("  =1+1", "'  =1+1"),
                Arguments.of("＝1+1", "'＝1+1"),
                Arguments.of("sip:a@b;=1+1;\"@A1", "sip:a@b;'=1+1;'\"@A1"),
                Arguments.of("\t=1+1", "\\x09=1+1"),
                Arguments.of("a\r\n=1+1", "a\\x0d\\x0a=1+1"),
                Arguments.of("+15555550100", "+15555550100"),
                Arguments.of("sip:\"a,b\"@c;user=phone", "sip:\"a,b\"@c;user=phone"),
                Arguments.of(-33.86, "-33.86"));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void noCellIsAFormulaAndOtherTextIsUnchanged(Object value, String cell) throws IOException {
        StringWriter out = new StringWriter();

        Csv.write(List.of("caller"), List.of(new Row().put("caller", value)).iterator(), out);

        assertThat(CSVFormat.RFC4180.parse(new StringReader(out.toString())).getRecords())
                .map(record -> record.toList())
                .containsExactly(List.of("caller"), List.of(cell));
    }
}

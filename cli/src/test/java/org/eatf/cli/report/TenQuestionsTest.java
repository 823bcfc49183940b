package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the queries of the manual as the auditor, against the {@link SampleTrail}. */
@ExtendWith(Reports.Shared.class)
class TenQuestionsTest {
    private static final Pattern QUESTION = Pattern.compile("### (\\d+\\. .+)\n\n```sql\n([^`]+)```");

    /** One column of a query's answer, with its values between bars. */
    private record Answer(String column, String values) {}

    private static final List<Answer> ANSWERS = List.of(
            new Answer("outcome", "completed|released"),
            new Answer("latitude", "48.2082|null"),
            new Answer(
                    "kind",
                    "call_started|anchored|call_answered|transfer_requested|transfer_completed|source_leg_ended"
                            + "|call_ended"),
            new Answer(
                    "first_line",
                    String.join(" urn:service:sos SIP/2.0|", "INVITE", "ACK", "INVITE", "ACK", "BYE")
                            + " urn:service:sos SIP/2.0"),
            new Answer("end_reason", "486 Busy Here"),
            new Answer("percent", "60.0"),
            new Answer("outcome", "null|released|failed"),
            new Answer("took", "00:00:00.4"),
            new Answer("cause", "crashed|17 records were lost to a full disk|stopped"),
            new Answer("actor", "alice"));

    @TestFactory
    Stream<DynamicTest> eachQueryOfTheManualGivesTheRightAnswer(Reports reports) throws IOException {
        List<MatchResult> questions = QUESTION.matcher(Files.readString(Path.of("../docs/reports.md")))
                .results()
                .toList();
        assertThat(questions).hasSameSizeAs(ANSWERS);
        return IntStream.range(0, ANSWERS.size())
                .mapToObj(i -> dynamicTest(
                        questions.get(i).group(1),
                        () -> check(reports, questions.get(i).group(2), ANSWERS.get(i))));
    }

    private static void check(Reports reports, String query, Answer answer) throws SQLException {
        try (Connection auditor = reports.asAuditor();
                Statement statement = auditor.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(answer.column()));
            }
            assertThat(String.join("|", values)).isEqualTo(answer.values());
        }
    }
}

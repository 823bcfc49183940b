package org.eatf.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eatf.callcontrol.identity.internal.TypedImei;
import org.eatf.cli.report.display.Wording;
import org.eatf.cli.report.query.CallIdPrefix;
import org.eatf.cli.report.query.Selection;
import org.jspecify.annotations.Nullable;

/** Each way to read a text that does not say what it is: as one of the reports' filters, or as the beginning of a call_id. */
public record SearchText(List<Selection> selections, Optional<CallIdPrefix> id) {

    public static SearchText of(String text) {
        List<Supplier<Selection>> readings = List.of(
                () -> new Selection(null, null, null, TypedValues.caller(text), null),
                () -> new Selection(null, null, TypedImei.digits(text), null, null),
                () -> byClue(TypedValues.imsi(text), null),
                () -> byClue(null, TypedValues.sipCallId(text)),
                () -> new Selection(null, null, null, null, TypedValues.pasted(text)));
        return new SearchText(
                readings.stream().flatMap(reading -> attempt(reading).stream()).toList(),
                attempt(() -> new CallIdPrefix(text)));
    }

    /** Such as {@code IMEI 35209900176148}. */
    public List<String> inWords() {
        List<String> words = new ArrayList<>();
        selections.forEach(selection -> words.addAll(Wording.identities(selection)));
        id.ifPresent(prefix -> words.add("id beginning with " + prefix));
        return words;
    }

    private static Selection byClue(@Nullable String imsi, @Nullable String sipCallId) {
        return new Selection(null, null, null, null, null, new Clues(null, null, imsi, sipCallId, null, null, null));
    }

    private static <T> Optional<T> attempt(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (IllegalArgumentException notOfThatKind) {
            return Optional.empty();
        }
    }
}

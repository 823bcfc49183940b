package org.eatf.lab.media;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eatf.callcontrol.sdp.Format;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Sdp;

/** What an MSC server offers after a 488 with SDP (TS 24.237 6A.5). */
public final class Reoffer {

    private Reoffer() {}

    /**
     * The formats of the MSC's second INVITE.
     *
     * <ol>
     *   <li>If it supports a part of the description, that part, under the description's numbers. A part without a
     *       speech codec does not count, since nobody could talk over it.
     *   <li>Otherwise its own formats that the description has with other parameters, under numbers that the description
     *       does not use.
     * </ol>
     *
     * @param refusal the SDP of the 488
     * @param supported each codec with each set of parameters that the MSC can use; their numbers do not matter
     * @return nothing if no offer would carry speech
     */
    public static List<Format> after488(Sdp refusal, List<Format> supported) {
        Media speech = refusal.speech();
        List<Format> indicated = speech == null ? List.of() : speech.formats();
        List<Format> part = indicated.stream()
                .filter(theirs -> supported.stream()
                        .anyMatch(
                                own -> sameCodec(own, theirs) && parameters(own).equals(parameters(theirs))))
                .toList();
        if (carriesSpeech(part)) {
            return part;
        }
        List<Format> renumbered = new ArrayList<>();
        PrimitiveIterator.OfInt free = freeNumbers(refusal);
        for (Format own : supported) {
            if (free.hasNext() && indicated.stream().anyMatch(theirs -> sameCodec(own, theirs))) {
                renumbered.add(
                        new Format(free.nextInt(), own.rtpmap().isEmpty() ? own.codec() : own.rtpmap(), own.fmtp()));
            }
        }
        return carriesSpeech(renumbered) ? List.copyOf(renumbered) : List.of();
    }

    /** The dynamic range first, then the unassigned one that RTCP does not disturb (RFC 3551 3, RFC 5761 4). */
    private static PrimitiveIterator.OfInt freeNumbers(Sdp refusal) {
        Set<Integer> used = refusal.media().stream()
                .flatMap(stream -> stream.formats().stream())
                .map(Format::number)
                .collect(Collectors.toSet());
        return IntStream.concat(IntStream.rangeClosed(96, 127), IntStream.rangeClosed(35, 63))
                .filter(number -> !used.contains(number))
                .iterator();
    }

    /** The same encoding name, clock rate and encoding parameters. */
    private static boolean sameCodec(Format own, Format theirs) {
        return !own.codec().isEmpty() && own.codec().equals(theirs.codec());
    }

    private static Set<String> parameters(Format format) {
        return Arrays.stream(
                        format.fmtp().replace(" ", "").toLowerCase(Locale.ROOT).split(";", -1))
                .filter(parameter -> !parameter.isEmpty())
                .collect(Collectors.toSet());
    }

    private static boolean carriesSpeech(List<Format> formats) {
        return formats.stream().anyMatch(Format::isSpeech);
    }
}

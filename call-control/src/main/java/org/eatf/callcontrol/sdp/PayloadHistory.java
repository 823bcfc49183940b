package org.eatf.callcontrol.sdp;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the payload type numbers of the remote leg's speech stream have meant, which may never change (RFC 3264 8.3.2).
 *
 * @param used each pair of number and codec once, with its latest parameters
 * @param accepted the codecs that the PSAP has listed
 */
public record PayloadHistory(List<Format> used, Set<String> accepted) implements Serializable {

    public static final PayloadHistory EMPTY = new PayloadHistory(List.of(), Set.of());

    /** A peer that keeps inventing mappings must not grow a call without bound. */
    private static final int MAX_MAPPINGS = 256;

    /** The port of the 488's stream if there is no better one: discard. Port 0 would read as a refusal of speech. */
    private static final int DISCARD_PORT = 9;

    public PayloadHistory after(Agreement agreement) {
        Agreement.Speech speech = agreement.speech();
        if (speech == null || used.size() > MAX_MAPPINGS) {
            return this;
        }
        List<Format> theirs = agreement.theirs().media().get(speech.index()).formats();
        Map<String, Format> mappings = new LinkedHashMap<>();
        List<Format> all = new ArrayList<>(used);
        all.addAll(theirs);
        all.addAll(agreement.ours().media().get(speech.index()).formats());
        for (Format format : all) {
            String codec = format.codec();
            if (!format.isDynamic() || !codec.isEmpty()) {
                mappings.put(format.number() + " " + codec, format);
            }
        }
        Set<String> codecs = new HashSet<>(accepted);
        theirs.forEach(format -> codecs.add(format.codec()));
        return new PayloadHistory(List.copyOf(mappings.values()), Set.copyOf(codecs));
    }

    /** The formats of the offer's speech stream whose number has meant another codec. */
    public List<Format> clashes(Sdp offer) {
        Media speech = offer.speech();
        return speech == null
                ? List.of()
                : speech.formats().stream()
                        .filter(format -> format.isDynamic() && !format.codec().isEmpty())
                        .filter(format -> used.stream()
                                .anyMatch(old -> old.number() == format.number()
                                        && !old.codec().equals(format.codec())))
                        .toList();
    }

    /** The offer as the PSAP may get it under this policy; null if it has to be refused. */
    public @Nullable Sdp resolve(Sdp offer, ConflictPolicy policy) {
        List<Format> clashes = clashes(offer);
        if (clashes.isEmpty() || policy == ConflictPolicy.FORWARD) {
            return offer;
        }
        List<Media> streams = new ArrayList<>(offer.media());
        int speech = offer.speechIndex();
        Media pruned = streams.get(speech).without(clashes);
        if (policy == ConflictPolicy.REJECT
                || pruned.formats().stream()
                        .noneMatch(format -> format.isSpeech() && accepted.contains(format.codec()))) {
            return null;
        }
        streams.set(speech, pruned);
        return offer.with(streams);
    }

    /** The body of a 488: every mapping so far, in the remote leg's IP version (TS 24.237 6A.5). */
    public Sdp explanation(Agreement remote) {
        Sdp psap = remote.theirs();
        Media speech = Objects.requireNonNullElse(psap.speech(), Media.audio(DISCARD_PORT, "RTP/AVP", List.of()));
        String connection = psap.connectionLine(speech).isEmpty()
                ? "IN IP4 0.0.0.0"
                : psap.connectionLine(speech).substring(2).trim();
        Map<Integer, Format> byNumber = new LinkedHashMap<>();
        used.forEach(format -> byNumber.put(format.number(), format));
        List<Format> formats = byNumber.isEmpty() ? speech.formats() : List.copyOf(byNumber.values());
        return Sdp.of(
                List.of("v=0", "o=- 1 1 " + connection, "s=-", "c=" + connection, "t=0 0"),
                List.of(Media.audio(speech.port(), speech.protocol(), formats)));
    }
}

package org.eatf.callcontrol.sdp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers that the EATF has to mend or to give by itself (RFC 3264 6). */
public final class Answers {

    private Answers() {}

    /** The answer with one stream for each of the offer's. Some peers leave out those that they refuse. */
    public static Sdp aligned(Sdp answer, Sdp offer) {
        List<Media> offered = offer.media();
        List<Media> answered = answer.media();
        if (offered.size() == answered.size()) {
            return answer;
        }
        Map<String, Deque<Media>> byKind = new HashMap<>();
        answered.forEach(stream -> byKind.computeIfAbsent(stream.kind(), kind -> new ArrayDeque<>())
                .add(stream));
        List<Media> streams = new ArrayList<>();
        for (Media stream : offered) {
            Deque<Media> left = byKind.get(stream.kind());
            streams.add(stream.port() == 0 || left == null || left.isEmpty() ? stream.disabled() : left.remove());
        }
        return answer.with(streams);
    }

    /** An answer on behalf of a party that cannot give one, from its last description; without that, a refusal of every stream. */
    public static Sdp standIn(Sdp offer, @Nullable Sdp last) {
        List<Media> offered = offer.media();
        if (last == null) {
            return Sdp.of(
                    List.of("v=0", "o=- 1 1 IN IP4 0.0.0.0", "s=-", "c=IN IP4 0.0.0.0", "t=0 0"),
                    offered.stream().map(Media::disabled).toList());
        }
        List<Media> known = last.media();
        List<Direction> wanted = last.directions();
        List<Direction> allowed = offer.directions();
        List<Media> streams = new ArrayList<>();
        for (int index = 0; index < offered.size(); index++) {
            Media stream = offered.get(index);
            Media own = index < known.size() ? known.get(index) : stream.disabled();
            Set<String> codecs = stream.formats().stream().map(Format::codec).collect(Collectors.toSet());
            Media common = own.without(own.formats().stream()
                    .filter(format -> !codecs.contains(format.codec()))
                    .toList());
            boolean usable = stream.port() != 0
                    && own.port() != 0
                    && own.kind().equals(stream.kind())
                    && !common.formats().isEmpty();
            streams.add(
                    !usable ? stream.disabled() : common.with(wanted.get(index).against(allowed.get(index))));
        }
        return last.with(streams);
    }
}

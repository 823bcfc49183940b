package org.eatf.lab.media;

import java.util.List;
import org.eatf.callcontrol.sdp.Direction;
import org.eatf.callcontrol.sdp.Format;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** One party's offers and answers. Its address is one for documentation (RFC 5737, RFC 3849), which leads nowhere. */
public final class MediaEnd {

    private final List<String> session;
    private final int port;
    private @Nullable Sdp last;

    /** Parties of different numbers have different addresses and ports. */
    public MediaEnd(String name, int number, boolean ipv6) {
        int host = number % 250;
        String address = ipv6 ? "IN IP6 2001:db8::" + host : "IN IP4 192.0.2." + host;
        session = List.of("v=0", "o=" + name + " " + number + " 1 " + address, "s=-", "c=" + address, "t=0 0");
        port = 40_000 + 2 * host;
    }

    public Sdp offer(List<Format> formats) {
        return offer(formats, Direction.SENDRECV);
    }

    public Sdp offer(List<Format> formats, Direction direction) {
        return next(List.of(Media.audio(port, "RTP/AVP", formats).with(direction)));
    }

    /** Accepts speech in every offered format, and refuses other streams. */
    public Sdp answer(Sdp offer) {
        return next(offer.media().stream()
                .map(stream -> stream.isSpeech()
                        ? Media.audio(port, stream.protocol(), stream.formats())
                                .with(Direction.SENDRECV.against(offer.direction(stream)))
                        : stream.disabled())
                .toList());
    }

    private Sdp next(List<Media> media) {
        Sdp sdp = Sdp.of(session, media);
        last = last == null ? sdp : sdp.following(last);
        return last;
    }
}

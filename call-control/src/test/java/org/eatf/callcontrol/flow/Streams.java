package org.eatf.callcontrol.flow;

import java.util.List;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.sdp.Sdp;

/** Streams for a {@link SdpAuthor}. */
public final class Streams {

    private Streams() {}

    /** AMR as 98, and DTMF as 97. */
    public static String audio(int port, String... attributes) {
        return audio(port, "98 AMR/8000, 97 telephone-event/8000", List.of(attributes));
    }

    /** {@code formats} is a list of a number and, unless it is static, its mapping. */
    public static String audio(int port, String formats, List<String> attributes) {
        StringBuilder numbers = new StringBuilder();
        StringBuilder lines = new StringBuilder();
        for (String format : formats.split(", ")) {
            int space = format.indexOf(' ');
            numbers.append(' ').append(space < 0 ? format : format.substring(0, space));
            lines.append(space < 0 ? "" : "a=rtpmap:" + format + "\r\n");
        }
        attributes.forEach(attribute -> lines.append("a=").append(attribute).append("\r\n"));
        return "m=audio " + port + " RTP/AVP" + numbers + "\r\n" + lines;
    }

    public static String codecs(int port, String formats) {
        return audio(port, formats, List.of());
    }

    public static String video(int port) {
        return "m=video " + port + " RTP/AVP 112\r\na=rtpmap:112 H264/90000\r\n";
    }

    public static String text(int port) {
        return "m=text " + port + " RTP/AVP 111\r\na=rtpmap:111 t140/1000\r\n";
    }

    /** Each stream of the message as its kind and port. */
    public static List<String> of(SipMessage message) {
        return Sdp.of(message).media().stream()
                .map(stream -> stream.kind() + " " + stream.port())
                .toList();
    }

    /** Where the message's speech goes, as address and port. */
    public static String speechOf(SipMessage message) {
        Sdp sdp = Sdp.of(message);
        return sdp.address(sdp.speech()) + " " + sdp.speech().port();
    }
}

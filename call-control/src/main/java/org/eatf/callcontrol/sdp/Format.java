package org.eatf.callcontrol.sdp;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * One RTP payload format of a stream.
 *
 * @param rtpmap the mapping as it was written, such as {@code AMR/8000}; empty if there is none
 * @param fmtp its parameters; empty if there are none
 */
public record Format(int number, String rtpmap, String fmtp) implements Serializable {

    /** RFC 3551 assigns nothing from here on. */
    private static final int FIRST_DYNAMIC = 35;

    private static final Map<Integer, String> STATIC_TYPES = Map.of(
            0,
            "pcmu/8000",
            3,
            "gsm/8000",
            4,
            "g723/8000",
            8,
            "pcma/8000",
            9,
            "g722/8000",
            13,
            "cn/8000",
            15,
            "g728/8000",
            18,
            "g729/8000");

    private static final Set<String> NOT_SPEECH =
            Set.of("telephone-event", "tone", "cn", "red", "rtx", "ulpfec", "t140c", "t38", "clearmode");

    /** Name, clock rate and channels in one spelling, such as {@code amr/8000/1}; empty if it is not known. */
    public String codec() {
        String codec = rtpmap.isEmpty()
                ? STATIC_TYPES.getOrDefault(number, "")
                : rtpmap.replace(" ", "").toLowerCase(Locale.ROOT);
        return codec.isEmpty() || codec.indexOf('/') != codec.lastIndexOf('/') ? codec : codec + "/1";
    }

    public boolean isDynamic() {
        return number >= FIRST_DYNAMIC;
    }

    /** An unknown codec counts as speech, because a doubt must not cost a transfer. */
    public boolean isSpeech() {
        String codec = codec();
        return !NOT_SPEECH.contains(codec.substring(0, Math.max(0, codec.indexOf('/'))));
    }

    /** Its {@code a=rtpmap} and {@code a=fmtp} lines. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (!rtpmap.isEmpty()) {
            lines.add("a=rtpmap:" + number + " " + rtpmap);
        }
        if (!fmtp.isEmpty()) {
            lines.add("a=fmtp:" + number + " " + fmtp);
        }
        return lines;
    }
}

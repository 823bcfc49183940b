package org.eatf.callcontrol.sdp;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A completed offer and answer in one dialog. Both have the same streams in the same places.
 *
 * @param ours what the EATF sent
 * @param theirs what the dialog's peer sent
 * @param speech the stream that both accept for speech, or null
 */
public record Agreement(Sdp ours, Sdp theirs, @Nullable Speech speech) implements Serializable {

    /**
     * What decides whether two parties can hear each other.
     *
     * @param index the stream's position
     * @param flow as the dialog's peer sees it
     * @param codecs the speech codecs that both ends listed
     */
    public record Speech(int index, String ourEndpoint, String theirEndpoint, Direction flow, Set<String> codecs)
            implements Serializable {}

    public static Agreement of(Sdp offer, Sdp answer, boolean weOffered) {
        Sdp aligned = Answers.aligned(answer, offer);
        Sdp ours = weOffered ? offer : aligned;
        Sdp theirs = weOffered ? aligned : offer;
        List<Media> ourStreams = ours.media();
        List<Media> theirStreams = theirs.media();
        for (int index = 0; index < ourStreams.size(); index++) {
            Media our = ourStreams.get(index);
            Media their = theirStreams.get(index);
            Set<String> codecs = our.speechCodecs();
            Set<String> theirCodecs = their.speechCodecs();
            if (!codecs.isEmpty() && !theirCodecs.isEmpty()) {
                codecs.retainAll(theirCodecs);
                Direction flow = theirs.direction(their).against(ours.direction(our));
                return new Agreement(
                        ours,
                        theirs,
                        new Speech(index, endpoint(ours, our), endpoint(theirs, their), flow, Set.copyOf(codecs)));
            }
        }
        return new Agreement(ours, theirs, null);
    }

    /** Active speech (TS 24.237 3.1), where the dialog's peer is the UE or the MSC. */
    public boolean peerHearsSpeech() {
        return speech != null && speech.flow().receives();
    }

    private static String endpoint(Sdp sdp, Media stream) {
        return sdp.address(stream).toLowerCase(Locale.ROOT) + " " + stream.port();
    }
}

package org.eatf.callcontrol.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.eatf.callcontrol.flow.SdpAuthor;
import org.eatf.callcontrol.flow.Streams;
import org.eatf.callcontrol.sdp.Direction;
import org.eatf.callcontrol.sdp.Media;
import org.eatf.callcontrol.sdp.Sdp;

/** Writes one party's offers and answers, within RFC 3264. */
final class Describer {

    private static final String USUAL = "98 AMR/8000, 97 telephone-event/8000";

    private final World world;
    private final String name;
    private final SdpAuthor author;
    private final int basePort;
    private final String formats;
    private final boolean speechOnly;
    private List<String> kinds;
    private int port;
    private String lastOffer;

    private Describer(World world, String name, String address, int basePort, String formats, List<String> kinds) {
        this.world = world;
        this.name = name;
        this.author = new SdpAuthor(name, address);
        this.basePort = basePort;
        this.port = basePort;
        this.formats = formats;
        this.kinds = kinds;
        this.speechOnly = name.startsWith("msc");
    }

    static Describer ue(World world, String name) {
        return new Describer(
                world,
                name,
                "192.0.2.10",
                4000,
                USUAL,
                world.pick(List.of("audio"), List.of("audio"), List.of("video", "audio"), List.of("audio", "text")));
    }

    static Describer msc(World world, String name, int number) {
        String formats =
                world.pick(USUAL, USUAL, USUAL, "99 AMR/8000, 8", "97 GSM-EFR/8000, 98 AMR/8000", "97 AMR/8000");
        return new Describer(
                world,
                name,
                "192.0.2.3" + number % 10,
                6000,
                formats,
                world.chance(90) ? List.of("audio") : List.of("text", "audio"));
    }

    static Describer psap(World world, String name, String address) {
        return new Describer(world, name, address, 5000, USUAL, List.of("audio"));
    }

    /** For another dialog that began with the same offer. */
    Describer copy() {
        Describer copy = new Describer(world, name, author.address, basePort, formats, kinds);
        if (lastOffer != null) {
            copy.offer(false);
        }
        return copy;
    }

    String offer(boolean mayChange) {
        List<String> offered = new ArrayList<>(kinds);
        if (mayChange && !speechOnly && offered.size() < 4 && world.chance(15)) {
            offered.add(world.pick("video", "text"));
        }
        port += mayChange && world.chance(40) ? 2 : 0;
        List<String> direction =
                mayChange && world.chance(20) ? List.of(world.pick("sendonly", "inactive", "recvonly")) : List.of();
        lastOffer = author.write(offered.stream()
                .map(kind -> kind.equals("audio")
                        ? Streams.audio(port, formats, direction)
                        : other(kind, mayChange && world.chance(25) ? 0 : basePort + 500))
                .toArray(String[]::new));
        return lastOffer;
    }

    String answer(Sdp offer) {
        port += world.mishap(15) ? 2 : 0;
        return author.write(
                offer.media().stream().map(stream -> answer(offer, stream)).toArray(String[]::new));
    }

    void agreed(Sdp description) {
        kinds = description.media().stream().map(Media::kind).toList();
    }

    private String answer(Sdp offer, Media stream) {
        if (!stream.kind().equals("audio")) {
            return other(stream.kind(), stream.port() == 0 || speechOnly || world.chance(30) ? 0 : basePort + 500);
        }
        String taken = stream.formats().stream()
                .map(format -> (format.number() + " " + format.rtpmap()).trim())
                .collect(Collectors.joining(", "));
        Direction direction = Direction.SENDRECV.against(offer.direction(stream));
        return Streams.audio(
                stream.port() == 0 ? 0 : port, taken, List.of(direction.name().toLowerCase(Locale.ROOT)));
    }

    private static String other(String kind, int port) {
        return kind.equals("video") ? Streams.video(port) : Streams.text(port);
    }
}

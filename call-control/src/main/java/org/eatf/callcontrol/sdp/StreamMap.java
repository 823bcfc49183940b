package org.eatf.callcontrol.sdp;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Where each stream of an access leg lies on the remote leg, so that neither side sees an {@code m=} line move or
 * disappear when the other side is exchanged (RFC 3264 8).
 *
 * @param slots for each stream of the access leg, its position on the remote leg, or -1 if it has none
 */
public record StreamMap(List<Integer> slots) implements Serializable {

    /** The map of a dialog whose SDP has only ever been relayed. Its streams pair off in order. */
    public static final StreamMap EMPTY = new StreamMap(List.of());

    public StreamMap {
        slots = List.copyOf(slots);
    }

    /** Forgets the streams that a refused offer added. */
    public StreamMap limitedTo(int streams) {
        return new StreamMap(slots.subList(0, Math.min(streams, slots.size())));
    }

    /** Gives each stream of the access leg's offer a place: its old one, a free one of its kind, or a new one. */
    public StreamMap placing(Sdp offer, Agreement remote) {
        List<Media> offered = offer.media();
        List<Media> present = remote.ours().media();
        List<Integer> placed = new ArrayList<>();
        for (int index = 0; index < offered.size(); index++) {
            placed.add(index < slots.size() && slots.get(index) < present.size() ? slots.get(index) : -1);
        }
        int speech = offer.speechIndex();
        Agreement.Speech remoteSpeech = remote.speech();
        if (speech >= 0 && placed.get(speech) < 0 && remoteSpeech != null && !placed.contains(remoteSpeech.index())) {
            placed.set(speech, remoteSpeech.index());
        }
        Set<Integer> taken = new HashSet<>(placed);
        Map<String, Deque<Integer>> free = new HashMap<>();
        IntStream.range(0, present.size())
                .filter(slot -> !taken.contains(slot))
                .forEach(slot -> free.computeIfAbsent(present.get(slot).kind(), kind -> new ArrayDeque<>())
                        .add(slot));
        int next = present.size();
        for (int index = 0; index < offered.size(); index++) {
            if (placed.get(index) < 0) {
                Deque<Integer> ofKind = free.get(offered.get(index).kind());
                placed.set(index, ofKind == null || ofKind.isEmpty() ? next++ : ofKind.remove());
            }
        }
        return new StreamMap(placed);
    }

    /** Shows the access leg every stream of the PSAP's offer, and keeps the {@code known} streams that it already has. */
    public StreamMap revealing(Sdp offer, int known) {
        List<Integer> all = new ArrayList<>(slots);
        Set<Integer> shown = new HashSet<>(slots);
        IntStream.range(0, offer.media().size())
                .filter(slot -> !shown.contains(slot))
                .forEach(all::add);
        all.addAll(Collections.nCopies(Math.max(0, known - all.size()), -1));
        return new StreamMap(all);
    }

    /** Keeps hidden streams hidden, unless the PSAP's offer has moved speech into one. */
    public StreamMap followingSpeech(Sdp offer, int accessSpeech) {
        List<Media> offered = offer.media();
        int speech = offer.speechIndex();
        if (speech < 0
                || accessSpeech < 0
                || accessSpeech >= slots.size()
                || slots.stream()
                        .anyMatch(slot -> slot >= 0
                                && slot < offered.size()
                                && offered.get(slot).isSpeech())) {
            return this;
        }
        List<Integer> moved = new ArrayList<>(slots);
        moved.set(accessSpeech, speech);
        return new StreamMap(moved);
    }

    /** The access leg's offer for the PSAP, with the streams of {@code present} that it lacks disabled. */
    public Sdp offerToRemote(Sdp offer, Sdp present) {
        List<Media> streams =
                new ArrayList<>(present.media().stream().map(Media::disabled).toList());
        List<Media> offered = offer.media();
        for (int index = 0; index < offered.size(); index++) {
            if (slot(index) < streams.size()) {
                streams.set(slot(index), offered.get(index));
            } else {
                streams.add(offered.get(index));
            }
        }
        return offer.with(streams);
    }

    /** The access leg's answer for the PSAP, which refuses the streams of {@code offer} that were hidden. */
    public Sdp answerToRemote(Sdp answer, Sdp offer) {
        List<Media> offered = offer.media();
        List<Media> streams =
                new ArrayList<>(offered.stream().map(Media::disabled).toList());
        List<Media> answered = answer.media();
        for (int index = 0; index < answered.size(); index++) {
            int slot = slot(index);
            if (slot >= 0 && slot < offered.size() && fits(answered.get(index), offered.get(slot))) {
                streams.set(slot, answered.get(index));
            }
        }
        return answer.with(streams);
    }

    /** The PSAP's offer for the access leg, whose streams so far are those of {@code present}. */
    public Sdp offerToAccess(Sdp offer, List<Media> present) {
        List<Media> offered = offer.media();
        List<Media> streams = new ArrayList<>();
        for (int index = 0; index < slots.size(); index++) {
            if (slot(index) >= 0 && slot(index) < offered.size()) {
                streams.add(offered.get(slot(index)));
            } else if (index < present.size()) {
                streams.add(present.get(index).disabled());
            }
        }
        return offer.with(streams);
    }

    /** The PSAP's answer to the access leg's {@code offer}. */
    public Sdp answerToAccess(Sdp answer, Sdp offer) {
        List<Media> answered = answer.media();
        List<Media> offered = offer.media();
        List<Media> streams = new ArrayList<>();
        for (int index = 0; index < offered.size(); index++) {
            int slot = slot(index);
            boolean accepted = slot >= 0 && slot < answered.size() && fits(answered.get(slot), offered.get(index));
            streams.add(accepted ? answered.get(slot) : offered.get(index).disabled());
        }
        return answer.with(streams);
    }

    private int slot(int index) {
        return index < slots.size() ? slots.get(index) : index;
    }

    private static boolean fits(Media answer, Media offer) {
        return answer.kind().equals(offer.kind()) && (offer.port() != 0 || answer.port() == 0);
    }
}

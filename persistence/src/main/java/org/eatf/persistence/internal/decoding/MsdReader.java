package org.eatf.persistence.internal.decoding;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one MSD's fields in their order. Additional data and later editions' fields follow them, and are not read. */
final class MsdReader {

    private static final List<String> VEHICLE_TYPES = List.of(
            "passenger car (M1)",
            "bus or coach (M2)",
            "bus or coach (M3)",
            "light commercial vehicle (N1)",
            "heavy goods vehicle (N2)",
            "heavy goods vehicle (N3)",
            "motorcycle (L1e)",
            "motorcycle (L2e)",
            "motorcycle (L3e)",
            "motorcycle (L4e)",
            "motorcycle (L5e)",
            "motorcycle (L6e)",
            "motorcycle (L7e)",
            "trailer (O)",
            "agricultural vehicle (R)",
            "agricultural vehicle (S)",
            "agricultural vehicle (T)",
            "off-road vehicle (G)",
            "motor caravan (SA)",
            "armoured vehicle (SB)",
            "ambulance (SC)",
            "hearse (SD)",
            "other vehicle");
    private static final int VEHICLE_TYPES_OF_VERSION_2 = 13;
    private static final List<String> PROPULSION =
            List.of("petrol", "diesel", "CNG", "LPG", "electric", "hydrogen", "other");
    private static final String VIN_ALPHABET = "0123456789ABCDEFGHJKLMNPRSTUVWXYZ";
    private static final int VIN_LENGTH = 17;
    private static final int UNKNOWN = 255;
    private static final double MILLIARCSECONDS_PER_DEGREE = 3_600_000;

    private final PerReader in;
    private @Nullable String problem;

    MsdReader(byte[] bytes) {
        in = new PerReader(bytes);
    }

    Msd.Reading read() throws Undecodable {
        int version = in.number(8);
        if (version != 2 && version != 3) {
            throw new Undecodable("its version is " + version + ", not 2 or 3");
        }
        in.enterOctets();
        in.skip(3); // The message's extension bit, whether it has additional data, and the structure's extension bit.
        int earlierPositions = version == 2 ? in.number(1) + in.number(1) : 2;
        boolean hasOccupants = in.flag();
        in.skip(8); // The message identifier.
        boolean automatic = in.flag();
        boolean test = in.flag();
        boolean trusted = in.flag();
        String vehicleType = vehicleType(version);
        String vin = vin();
        List<String> propulsion = propulsion();
        long seconds = in.bits(32);
        Coordinates position = position();
        Integer direction = direction();
        in.skip(20L * earlierPositions);
        int occupants = hasOccupants ? in.number(8) : UNKNOWN;
        Msd msd = new Msd(
                version,
                automatic,
                test,
                trusted,
                vehicleType,
                vin,
                propulsion,
                seconds == 0 ? null : Instant.ofEpochSecond(seconds),
                position == null ? null : position.latitude(),
                position == null ? null : position.longitude(),
                direction,
                occupants == UNKNOWN ? null : occupants);
        return new Msd.Reading(msd, problem);
    }

    private String vehicleType(int version) throws Undecodable {
        if (in.flag()) {
            in.skipAddedValue();
            return "vehicle of a later category";
        }
        int index = in.number(version == 2 ? 4 : 5);
        if (index >= (version == 2 ? VEHICLE_TYPES_OF_VERSION_2 : VEHICLE_TYPES.size())) {
            throw new Undecodable("its vehicle type is out of range");
        }
        return VEHICLE_TYPES.get(index);
    }

    private String vin() throws Undecodable {
        StringBuilder vin = new StringBuilder();
        while (vin.length() < VIN_LENGTH) {
            int index = in.number(6);
            if (index >= VIN_ALPHABET.length()) {
                throw new Undecodable("its VIN has a character that no VIN has");
            }
            vin.append(VIN_ALPHABET.charAt(index));
        }
        return vin.toString();
    }

    private List<String> propulsion() throws Undecodable {
        boolean extended = in.flag();
        List<String> stated = new ArrayList<>();
        for (String kind : PROPULSION) {
            if (in.flag()) {
                stated.add(kind);
            }
        }
        List<String> kinds = new ArrayList<>();
        for (String kind : stated) {
            if (in.flag()) {
                kinds.add(kind);
            }
        }
        if (extended) {
            in.skipAddedFields();
        }
        return kinds;
    }

    private @Nullable Coordinates position() throws Undecodable {
        long latitude = in.bits(32) + Integer.MIN_VALUE;
        long longitude = in.bits(32) + Integer.MIN_VALUE;
        // Two zeros are a receiver without a fix, and not a vehicle in the Atlantic.
        if (latitude == Integer.MAX_VALUE || longitude == Integer.MAX_VALUE || (latitude == 0 && longitude == 0)) {
            return null;
        }
        try {
            return Coordinates.given(latitude / MILLIARCSECONDS_PER_DEGREE, longitude / MILLIARCSECONDS_PER_DEGREE);
        } catch (Undecodable outOfRange) {
            problem = "the MSD's position is out of range";
            return null;
        }
    }

    private @Nullable Integer direction() throws Undecodable {
        int steps = in.number(8);
        if (steps < 180) {
            return 2 * steps;
        }
        if (steps != UNKNOWN && problem == null) {
            problem = "the MSD's direction is out of range";
        }
        return null;
    }
}

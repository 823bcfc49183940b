package org.eatf.persistence.internal.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MsdTest {

    private static final String VIN = "WZZ0123456789ABHJ";

    /** An MSD's fields, those with a structure as strings of bits. */
    private static final class Fields {
        int version = 3;
        String preamble = "000 1";
        String control = "101";
        String vehicleType = "0 00101";
        String propulsion = "0 0110100 101";
        long seconds = 4_000_000_000L;
        long latitude = -122_400_000;
        long longitude = 544_500_000;
        int direction = 179;
        String rest = "1".repeat(40) + bits(4, 8);

        byte[] bytes() {
            StringBuilder vin = new StringBuilder();
            VIN.chars().forEach(c -> vin.append(bits("0123456789ABCDEFGHJKLMNPRSTUVWXYZ".indexOf(c), 6)));
            String body = (preamble
                            + bits(1, 8)
                            + control
                            + vehicleType
                            + vin
                            + propulsion
                            + bits(seconds, 32)
                            + bits(latitude + (1L << 31), 32)
                            + bits(longitude + (1L << 31), 32)
                            + bits(direction, 8)
                            + rest)
                    .replace(" ", "");
            int octets = (body.length() + 7) / 8;
            String all =
                    bits(version, 8) + (octets < 128 ? bits(octets, 8) : "10" + bits(octets, 14)) + body + "0000000";
            byte[] bytes = new byte[all.length() / 8];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) Integer.parseInt(all, 8 * i, 8 * i + 8, 2);
            }
            return bytes;
        }
    }

    @Test
    void readsVersion3() {
        Msd expected = new Msd(
                3,
                true,
                false,
                true,
                "heavy goods vehicle (N3)",
                VIN,
                List.of("diesel", "electric"),
                Instant.parse("2096-10-02T07:06:40Z"),
                -34.0,
                151.25,
                358,
                4);

        assertThat(read(fields -> {})).isEqualTo(new Msd.Reading(expected, null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "01", "10", "11"})
    void readsVersion2WithAndWithoutEarlierPositions(String present) {
        Msd msd = read(fields -> {
                    fields.version = 2;
                    fields.preamble = "000" + present + "1";
                    fields.control = "010";
                    fields.vehicleType = "0 1100";
                    fields.rest = present.replace("0", "").repeat(20) + bits(2, 8);
                })
                .msd();

        assertThat(msd)
                .extracting(
                        Msd::version, Msd::automatic, Msd::test, Msd::positionTrusted, Msd::vehicleType, Msd::occupants)
                .containsExactly(2, false, true, false, "motorcycle (L7e)", 2);
    }

    @Test
    void leavesUnknownWhatTheVehicleDidNotKnow() {
        Msd.Reading reading = read(fields -> {
            fields.seconds = 0;
            fields.longitude = Integer.MAX_VALUE;
            fields.direction = 255;
            fields.rest = "1".repeat(48);
        });

        assertThat(reading.problem()).isNull();
        assertThat(reading.msd())
                .extracting(Msd::time, Msd::latitude, Msd::longitude, Msd::directionDegrees, Msd::occupants)
                .containsOnlyNulls();
        assertThat(read(fields -> fields.preamble = "000 0").msd().occupants()).isNull();
        assertThat(read(fields -> fields.latitude = fields.longitude = 0).msd().latitude())
                .isNull();
    }

    @Test
    void keepsTheVehicleWhenItsPositionOrDirectionIsOutOfRange() {
        Msd.Reading position = read(fields -> fields.latitude = 324_000_001);
        Msd.Reading direction = read(fields -> fields.direction = 180);

        assertThat(position.problem()).isEqualTo("the MSD's position is out of range");
        assertThat(position.msd()).extracting(Msd::vin, Msd::longitude).containsExactly(VIN, null);
        assertThat(direction.problem()).isEqualTo("the MSD's direction is out of range");
        assertThat(direction.msd())
                .extracting(Msd::latitude, Msd::directionDegrees)
                .containsExactly(-34.0, null);
    }

    @Test
    void skipsWhatALaterEditionAdds() {
        Msd.Reading plain = read(fields -> {});
        String threeFieldsOfWhichTwoArePresent = "0 000010 101" + bits(1, 8) + bits(128, 8) + bits(2, 8) + bits(7, 16);

        assertThat(read(fields -> fields.propulsion = "1 0110100 101" + threeFieldsOfWhichTwoArePresent))
                .isEqualTo(plain);
        assertThat(read(fields -> {
                    fields.preamble = "101 1";
                    fields.rest += threeFieldsOfWhichTwoArePresent + "0 000000 1" + bits(120, 8) + "1".repeat(960);
                }))
                .isEqualTo(plain);
        for (String added : List.of("1 0 000011", "1 1" + bits(1, 8) + bits(64, 8))) {
            assertThat(read(fields -> fields.vehicleType = added).msd())
                    .extracting(Msd::vehicleType, Msd::vin, Msd::occupants)
                    .containsExactly("vehicle of a later category", VIN, 4);
        }
    }

    @Test
    void ignoresPaddingButNotAMissingEnd() {
        byte[] bytes = new Fields().bytes();

        assertThat(Msd.read(Arrays.copyOf(bytes, 140))).isEqualTo(Msd.read(bytes));
        for (int length = 0; length < bytes.length; length++) {
            assertThat(Msd.read(Arrays.copyOf(bytes, length))).isEqualTo(refused("it is cut short"));
        }
        bytes[1]--;
        assertThat(Msd.read(bytes)).isEqualTo(refused("it is cut short"));
    }

    @Test
    void namesWhatItCannotRead() {
        byte[] badVin = new Fields().bytes();
        badVin[6] = badVin[7] = -1;

        assertThat(read(fields -> fields.version = 1)).isEqualTo(refused("its version is 1, not 2 or 3"));
        assertThat(read(fields -> fields.vehicleType = "0 10111"))
                .isEqualTo(refused("its vehicle type is out of range"));
        assertThat(Msd.read(badVin)).isEqualTo(refused("its VIN has a character that no VIN has"));
    }

    @Test
    void givesSoundValuesOrAProblemForDamagedBytes() {
        Random random = new Random(15722);
        byte[] whole = new Fields().bytes();
        int decoded = 0;
        for (int round = 0; round < Integer.getInteger("rounds", 20_000); round++) {
            byte[] bytes = Arrays.copyOf(whole, whole.length - 2 + random.nextInt(100));
            for (int damage = random.nextInt(12); damage >= 0; damage--) {
                bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            }
            Msd.Reading reading = Msd.read(bytes);
            Msd msd = reading.msd();

            assertThat(msd == null ? reading.problem() != null : isSound(msd))
                    .as("round %d", round)
                    .isTrue();
            decoded += msd == null ? 0 : 1;
        }
        assertThat(decoded).isGreaterThan(2000);
    }

    private static boolean isSound(Msd msd) {
        return msd.vin().matches("[0-9A-HJ-NPR-Z]{17}")
                && (msd.latitude() == null || (Math.abs(msd.latitude()) <= 90 && Math.abs(msd.longitude()) <= 180))
                && (msd.directionDegrees() == null || msd.directionDegrees() < 360);
    }

    private static Msd.Reading read(Consumer<Fields> change) {
        Fields fields = new Fields();
        change.accept(fields);
        return Msd.read(fields.bytes());
    }

    private static Msd.Reading refused(String why) {
        return new Msd.Reading(null, "the MSD is not read: " + why);
    }

    private static String bits(long value, int count) {
        return Long.toBinaryString(value | (1L << count)).substring(1);
    }
}

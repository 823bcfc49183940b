package org.eatf.callcontrol.fuzz;

import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** A benchmark: the CPU time that the parsers take per byte of hostile input, which stays level if they are linear. */
public final class ParserScaling {

    private static final int[] SIZES = {32_000, 128_000, 512_000};
    private static final List<String> UNITS = List.of(
            "\"",
            "<",
            "\"\\",
            ";a",
            ",a",
            "a: b\r\n",
            " \r\n",
            "0",
            ":",
            "--b\r\n",
            "--b\r\nContent-Type: multipart/mixed;boundary=b\r\n\r\n",
            "m=audio 1 RTP/AVP 0\r\n",
            "a=rtpmap:98 x/1\r\n",
            " 98",
            "c=\r\n");

    private ParserScaling() {}

    public static void main(String[] arguments) {
        PrintStream out = System.out;
        out.println("ns per byte at " + Arrays.toString(SIZES) + " bytes");
        for (String unit : UNITS) {
            for (int size : SIZES) {
                // Half of it above the first stream and half below, where one may be read once for each of the other.
                String half = unit.repeat(size / 2 / unit.length());
                String text = (unit.startsWith("m=") ? "a=x\r\n".repeat(size / 10) : half) + "\r\nm=audio 1 RTP/AVP 0"
                        + (unit.endsWith("\n") ? "\r\n" : "") + half;
                long best = Long.MAX_VALUE;
                for (int round = 0; round < 5; round++) {
                    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                    ParserFuzzer.read(text);
                    best = Math.min(best, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
                }
                out.printf("%8d", best / text.length());
            }
            out.println("  " + unit.replace("\r\n", "\\r\\n"));
        }
    }
}

package org.eatf.ejb.management;

import java.util.List;

@Described("The settings. A change counts at once, and is kept across a restart")
public interface SettingsMXBean {
    /** A live setting can change while the server runs. */
    record SettingRow(String key, String value, String source, boolean live) {}

    @Described("Every setting with its value and source, secrets hidden")
    List<SettingRow> getAll();

    @Described("How long the source leg is kept after a transfer, such as 8s")
    String getSourceReleaseDelay();

    void setSourceReleaseDelay(String value);

    @Described("How long a call that lost its bearer waits for a transfer; 0s switches the wait off")
    String getBearerLossWait();

    void setBearerLossWait(String value);

    @Described("How long a call may be silent before it is probed, such as 30m")
    String getProbeInterval();

    void setProbeInterval(String value);

    @Described("The numbers that an MSC dials for a transfer, separated by commas")
    String getEStnSrs();

    void setEStnSrs(String value);

    @Described("Where an INVITE with no Route left goes; empty for none")
    String getNextHop();

    void setNextHop(String value);

    @Described("The addresses and CIDR ranges that may send SIP, separated by commas")
    String getTrustedPeers();

    void setTrustedPeers(String value);

    @Described("What a payload type conflict leads to: prune, reject or forward")
    String getSdpConflict();

    void setSdpConflict(String value);

    @Described("Changes any setting that needs no restart")
    void change(
            @Described(name = "key", value = "Such as eatf.source-release-delay") String key,
            @Described(name = "value", value = "As in the settings file; empty for the default") String value);

    @Described("Forgets a change, so that the file or the environment counts again")
    void reset(@Described(name = "key", value = "Such as eatf.source-release-delay") String key);
}

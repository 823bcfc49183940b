package org.eatf.ejb.management;

import java.util.List;
import org.jspecify.annotations.Nullable;

@Described("The alarms. Each is sent as a notification when it is raised and when it is cleared")
public interface AlarmsMXBean {
    /** {@code since} and {@code detail} are null for an alarm that is not raised. */
    record AlarmRow(
            int number,
            String severity,
            String title,
            @Nullable String since,
            @Nullable String detail,
            String cause,
            String effect,
            String action) {}

    @Described("How many alarms are raised")
    int getActiveCount();

    @Described("The alarms that are raised")
    List<AlarmRow> getActive();

    @Described("Every alarm that there is")
    List<AlarmRow> getCatalogue();
}

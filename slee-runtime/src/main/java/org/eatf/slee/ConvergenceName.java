package org.eatf.slee;

import org.jspecify.annotations.Nullable;

/** Initial events with equal names reach the same entity of a service. A part that is not selected is null. */
record ConvergenceName(
        @Nullable ActivityContext context, @Nullable String custom) {}

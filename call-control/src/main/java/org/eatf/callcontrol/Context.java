package org.eatf.callcontrol;

import java.time.Instant;
import java.util.random.RandomGenerator;

/**
 * All that a step may know of the world.
 *
 * @param random the source of call ids, tags and branches; in service it must be unpredictable
 * @param draining whether new anchors are refused with 503
 */
public record Context(Instant now, CallSettings settings, RandomGenerator random, boolean draining) {}

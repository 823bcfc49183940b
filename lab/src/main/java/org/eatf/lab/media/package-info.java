/** The session descriptions of the simulated parties. No media flows. */
@NullMarked
package org.eatf.lab.media;

import org.jspecify.annotations.NullMarked;

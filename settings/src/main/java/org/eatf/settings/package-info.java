/** The operator's settings: one catalogue of keys, read from a file, the environment and live changes. */
@NullMarked
package org.eatf.settings;

import org.jspecify.annotations.NullMarked;

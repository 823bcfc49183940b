/** The catalogue of alarms, and what raises and clears them. */
@NullMarked
package org.eatf.ejb.alarm;

import org.jspecify.annotations.NullMarked;

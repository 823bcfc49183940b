/** The named flows by which an installation is accepted. */
@NullMarked
package org.eatf.lab.scenario;

import org.jspecify.annotations.NullMarked;

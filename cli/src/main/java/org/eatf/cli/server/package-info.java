/** Starts, watches and stops WildFly with the EATF in it. */
@NullMarked
package org.eatf.cli.server;

import org.jspecify.annotations.NullMarked;

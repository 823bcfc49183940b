/** The command that accepts an installation without radio equipment. */
@NullMarked
package org.eatf.cli.lab;

import org.jspecify.annotations.NullMarked;

/** What the console and hawtio need to share WildFly's logins and roles. */
@NullMarked
package org.eatf.console;

import org.jspecify.annotations.NullMarked;

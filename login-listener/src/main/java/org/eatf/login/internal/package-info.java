/** Hears of logins from WildFly. It is a module of the server, since Elytron starts before any deployment. */
@NullMarked
package org.eatf.login.internal;

import org.jspecify.annotations.NullMarked;

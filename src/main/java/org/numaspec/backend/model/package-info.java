/** The model behind the back-end interface: it looks up names and turns refusals into outcomes. */
@NullMarked
package org.numaspec.backend.model;

import org.jspecify.annotations.NullMarked;

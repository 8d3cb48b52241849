/** Finds and selects scenarios, drives Cucumber over them, and turns what happens into results. */
@NullMarked
package org.numaspec.run;

import org.jspecify.annotations.NullMarked;

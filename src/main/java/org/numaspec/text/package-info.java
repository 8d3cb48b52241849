/**
 * Turns what users write and save into clean text, tables and YAML values that know their lines.
 */
@NullMarked
package org.numaspec.text;

import org.jspecify.annotations.NullMarked;

/**
 * Turns what users write and save into clean text, tables and YAML values that know their lines,
 * and lays out tables as text.
 */
@NullMarked
package org.numaspec.text;

import org.jspecify.annotations.NullMarked;

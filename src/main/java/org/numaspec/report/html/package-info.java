/** Makes the single-file Allure report from stored results. */
@NullMarked
package org.numaspec.report.html;

import org.jspecify.annotations.NullMarked;

package dev.lintrace.checker.result;

import dev.lintrace.checker.result.value.Site;
import java.io.Serializable;

/**
 * The lines from the site's to {@code to}, and what happened there.
 *
 * @param atFault whether these are lines to change, rather than lines that took part
 */
public record SourceSpan(Site site, int to, String note, boolean atFault) implements Serializable {
  /** One line that took part. */
  public SourceSpan(Site site, String note) {
    this(site, site.line(), note, false);
  }
}

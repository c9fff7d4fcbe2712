package dev.lintrace.checker.result;

import java.io.Serializable;

/**
 * A kind of finding, as SARIF lists it.
 *
 * @param id the {@link Finding#kind}
 * @param description one sentence on what such a finding means
 */
public record Rule(String id, String description) implements Serializable {}

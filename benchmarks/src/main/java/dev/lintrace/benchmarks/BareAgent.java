package dev.lintrace.benchmarks;

import java.lang.instrument.Instrumentation;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.matcher.ElementMatchers;

/** The least that an agent built on Byte Buddy does: it matches one class, and changes nothing. */
public final class BareAgent {
  private BareAgent() {}

  public static void premain(String className, Instrumentation instrumentation) {
    new AgentBuilder.Default()
        .type(ElementMatchers.named(className))
        .transform((builder, type, loader, module, domain) -> builder)
        .installOn(instrumentation);
  }
}

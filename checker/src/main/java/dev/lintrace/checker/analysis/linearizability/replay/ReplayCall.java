package dev.lintrace.checker.analysis.linearizability.replay;

import java.lang.reflect.Executable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call to replay. Its arguments are values of a history, with proxies for opaque ones. */
record ReplayCall(Executable target, List<@Nullable Object> args) {}

package dev.lintrace.checker.analysis.memorymodel.partition;

import java.util.List;

/**
 * What one thread did between two tickets, which are full fences in one order for all threads.
 *
 * @param object the traced one whose call holds the burst
 * @param context what else the input needs to describe that call
 */
public record FencedEpoch(
    int thread, long begin, long end, List<Instruction> instructions, long object, int context) {}

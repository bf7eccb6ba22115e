using System.Buffers;

namespace Trove.Core.Search.Columns;

/// <summary>Working arrays. The shared pool would keep one of each size for every thread that has ever searched.</summary>
internal static class Scratch
{
    private const int Longest = 1 << 24;

    public static ArrayPool<int> Counts { get; } = ArrayPool<int>.Create(Longest, Environment.ProcessorCount * 2);

    public static ArrayPool<(int, int)> Pairs { get; } = ArrayPool<(int, int)>.Create(Longest, Environment.ProcessorCount * 2);

    public static ArrayPool<long> Scores { get; } = ArrayPool<long>.Create(Longest, Environment.ProcessorCount);
}

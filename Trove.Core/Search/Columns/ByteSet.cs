using System.Buffers.Binary;
using System.Numerics;

namespace Trove.Core.Search.Columns;

/// <summary>Numbers the distinct byte strings that it is given, with no object for each. One thread uses it at a time.</summary>
internal sealed class ByteSet
{
    // Chosen anew in each process, so that no file can be made to collide.
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64() | 1;

    private readonly GrowingLists<byte> members = new();

    // The hash above, and the index plus one below; zero is an empty slot.
    private ulong[] slots = new ulong[8];

    /// <summary>The index of these bytes, or -1.</summary>
    public int IndexOf(ReadOnlySpan<byte> bytes)
    {
        var (hash, mask) = (Hash(bytes), (uint)slots.Length - 1);
        for (var at = hash & mask; slots[at] is var slot and not 0; at = (at + 1) & mask)
        {
            if (slot >> 32 == hash && members[(int)slot - 1].SequenceEqual(bytes))
            {
                return (int)slot - 1;
            }
        }

        return -1;
    }

    public bool TryAdd(ReadOnlySpan<byte> bytes) => IndexOf(bytes) < 0 && Add(bytes) >= 0;

    /// <summary>Adds bytes that are not there yet, and gives their index.</summary>
    public int Add(ReadOnlySpan<byte> bytes)
    {
        if (members.Count * 3L > slots.Length * 2L)
        {
            var old = slots;
            slots = new ulong[old.Length * 2];
            foreach (var slot in old)
            {
                Place(slot);
            }
        }

        var index = members.Add(bytes);
        Place(((ulong)Hash(bytes) << 32) | (uint)(index + 1));
        return index;
    }

    public static uint Hash(ReadOnlySpan<byte> bytes)
    {
        var (hash, tail) = (Seed + (ulong)bytes.Length, 0UL);
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            hash = Mix(hash ^ BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var b in bytes)
        {
            tail = (tail << 8) | b;
        }

        return (uint)Mix(Mix(hash ^ tail));
    }

    private static ulong Mix(ulong value) => Math.BigMul(value, 0x9E3779B97F4A7C15, out var low) ^ BitOperations.RotateLeft(low, 32);

    private void Place(ulong slot)
    {
        var mask = (uint)slots.Length - 1;
        var at = (uint)(slot >> 32) & mask;
        while (slot != 0 && slots[at] != 0)
        {
            at = (at + 1) & mask;
        }

        slots[at] |= slot;
    }
}

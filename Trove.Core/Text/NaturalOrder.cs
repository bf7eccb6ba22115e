using System.Buffers.Binary;
using System.Text;

namespace Trove.Core.Text;

/// <summary>The order in which people expect names: case and accents aside, and digits by their value (Bin 2, bin 3, Bin 10).</summary>
public static class NaturalOrder
{
    /// <summary>Only identical texts compare as equal.</summary>
    public static IComparer<string> Comparer { get; } = Comparer<string?>.Create((left, right) =>
        Compare(Key(left ?? ""), Key(right ?? "")) is var order and not 0 ? order : string.CompareOrdinal(left, right));

    /// <summary>Folded, trimmed UTF-8: the form that the other members take.</summary>
    internal static byte[] Key(string text) => Encoding.UTF8.GetBytes(Folding.Fold(text).Trim());

    internal static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        while (true)
        {
            var same = left.CommonPrefixLength(right);
            while (same > 0 && IsDigit(left[same - 1]))
            {
                same--;
            }

            left = left[same..];
            right = right[same..];
            if (left.IsEmpty || right.IsEmpty)
            {
                return left.Length - right.Length;
            }

            if (!IsDigit(left[0]) || !IsDigit(right[0]))
            {
                return left[0] - right[0];
            }

            var first = TakeNumber(ref left);
            var second = TakeNumber(ref right);
            var order = first.Length != second.Length ? first.Length - second.Length : first.SequenceCompareTo(second);
            if (order != 0)
            {
                return order;
            }
        }
    }

    /// <summary>The start of a key as a number. Where two of these differ, they are in the order of their keys.</summary>
    internal static long Head(ReadOnlySpan<byte> key)
    {
        Span<byte> head = stackalloc byte[sizeof(long) + 1];
        head.Clear();
        for (var at = 0; at < sizeof(long) && !key.IsEmpty;)
        {
            if (!IsDigit(key[0]))
            {
                head[at++] = key[0];
                key = key[1..];
                continue;
            }

            var digits = TakeNumber(ref key);
            head[at++] = (byte)'0';
            head[at++] = (byte)Math.Min(digits.Length, byte.MaxValue);
            if (digits.Length >= byte.MaxValue)
            {
                break;
            }

            digits[..Math.Min(digits.Length, head.Length - at)].CopyTo(head[at..]);
            at += digits.Length;
        }

        return (long)(BinaryPrimitives.ReadUInt64BigEndian(head) >> 1);
    }

    private static bool IsDigit(byte c) => (uint)(c - '0') <= 9;

    private static ReadOnlySpan<byte> TakeNumber(scoped ref ReadOnlySpan<byte> text)
    {
        var end = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is var other and >= 0 ? other : text.Length;
        var digits = text[..end].TrimStart((byte)'0');
        text = text[end..];
        return digits;
    }
}

using System.IO.Compression;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace Trove.Core.Media;

/// <summary>PdfPig's filters, but a stream that would inflate past a limit reads as empty: a megabyte can hold a gigabyte.</summary>
internal sealed class BoundedFilters : IFilterProvider
{
    private const int MaxInflatedBytes = 32 << 20;
    private const int ZlibHeaderBytes = 2;

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) => Bound(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Bound(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Bound(DefaultFilterProvider.Instance.GetAllFilters());

    private static List<IFilter> Bound(IReadOnlyList<IFilter> filters) =>
        [.. filters.Select(filter => filter is FlateFilter ? new Flate(filter) : filter)];

    private static bool IsTooLarge(ReadOnlySpan<byte> zlib)
    {
        using var packed = new MemoryStream(zlib[Math.Min(ZlibHeaderBytes, zlib.Length)..].ToArray());
        using var inflated = new DeflateStream(packed, CompressionMode.Decompress);
        var (chunk, total) = (new byte[16_384], 0);
        try
        {
            while (total <= MaxInflatedBytes && inflated.Read(chunk) is var length and > 0)
            {
                total += length;
            }
        }
        catch (InvalidDataException)
        {
            // PdfPig makes what it can of a damaged stream.
        }

        return total > MaxInflatedBytes;
    }

    private sealed class Flate(IFilter inner) : IFilter
    {
        public bool IsSupported => true;

        public Memory<byte> Decode(Memory<byte> input, DictionaryToken streamDictionary, IFilterProvider filterProvider, int filterIndex) =>
            IsTooLarge(input.Span) ? Memory<byte>.Empty : inner.Decode(input, streamDictionary, filterProvider, filterIndex);
    }
}

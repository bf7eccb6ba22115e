using System.Buffers;
using System.Text;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>A text file's encoding: by its byte-order mark, else UTF-8 if the whole file bears that out, else Windows-1252.</summary>
/// <param name="Encoding">What the file is read as.</param>
/// <param name="Warning">What is doubtful about reading it so.</param>
/// <param name="IsUnknown">Whether the text is plainly in some other legacy encoding, which only its owner can name.</param>
internal sealed record TextEncoding(Encoding Encoding, string? Warning = null, bool IsUnknown = false)
{
    private const int BlockSize = 1 << 16;
    private const int LongestCharacter = 4;

    private static readonly Encoding Western = Named("windows-1252");

    // UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    public static TextEncoding Of(Func<Stream> open, string? told, CancellationToken cancellation)
    {
        using var stream = open();
        var head = new byte[BlockSize];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        var hasUtf8Mark = head.AsSpan().StartsWith(Encoding.UTF8.Preamble);
        var chosen = string.IsNullOrWhiteSpace(told) ? null : Named(told);
        var known = hasUtf8Mark
            ? Encoding.UTF8
            : Marked.FirstOrDefault(each => head.AsSpan().StartsWith(each.Preamble)) ?? chosen ?? Utf16(head);
        if (known is not null && known.CodePage != Encoding.UTF8.CodePage)
        {
            return Checked(known, open, cancellation);
        }

        var census = new Census();
        census.Take(head, stream, cancellation);
        if (census.Broken == 0)
        {
            return new TextEncoding(Encoding.UTF8, census.Garbled.Count == 0
                ? null
                : $"Accents were garbled before this file was saved, as when é shows as Ã©, and were kept so: {census.Garbled}.");
        }

        if (known is not null || census.Sound >= census.Broken)
        {
            return new TextEncoding(Encoding.UTF8, $"Bytes that are not UTF-8 were replaced with �: {census.Lines}.");
        }

        // Western text has an accent here and there; Cyrillic, Greek and East Asian text has whole words of such bytes.
        return census.InRuns * 2 <= census.Broken && census.Sound * 10 >= census.Broken
            ? new TextEncoding(
                WesternFallback.Utf8(Western), $"The file is UTF-8, apart from bytes that were read as Windows-1252: {census.Lines}.")
            : census.InRuns * 2 > census.Broken
            ? new TextEncoding(Western, $"The text is neither UTF-8 nor Western European: {census.Lines}.", IsUnknown: true)
            : new TextEncoding(
                Western, $"The file is not UTF-8, so it was read as Windows-1252. Set the encoding if accents look wrong: {census.Lines}.");
    }

    /// <summary>Decodes a stream, without its byte-order mark.</summary>
    public StreamReader Read(Stream stream) => new(stream, Encoding, detectEncodingFromByteOrderMarks: true, BlockSize);

    /// <summary>An encoding other than UTF-8, with the lines that it cannot decode.</summary>
    private static TextEncoding Checked(Encoding known, Func<Stream> open, CancellationToken cancellation)
    {
        var marking = (Encoding)known.Clone();
        marking.DecoderFallback = new DecoderReplacementFallback("�");
        var (encoding, lines, line, block) = (new TextEncoding(marking), new LineList(), 1L, new char[BlockSize]);
        using var text = encoding.Read(open());
        while (text.ReadBlock(block) is > 0 and var length)
        {
            cancellation.ThrowIfCancellationRequested();
            var rest = block.AsSpan(0, length);
            for (int at; (at = rest.IndexOf('�')) >= 0; rest = rest[(at + 1)..])
            {
                lines.Add(line += rest[..at].Count('\n'));
            }

            line += rest.Count('\n');
        }

        return lines.Count == 0
            ? encoding
            : encoding with { Warning = $"Bytes that are not {known.WebName} were replaced with �: {lines}." };
    }

    private static Encoding Named(string name)
    {
        var plain = name.Trim().ToLowerInvariant().Replace('_', '-') switch
        {
            "utf8" or "utf-8-sig" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" or "latin1" or "iso-8859-1" or "ansi" => "windows-1252",
            "macroman" or "mac-roman" => "macintosh",
            var other => other,
        };
        var provider = CodePagesEncodingProvider.Instance;
        var isNumber = int.TryParse(plain.StartsWith("cp", StringComparison.Ordinal) ? plain[2..] : plain, out var page)
            && page is > 0 and < 65536;
        try
        {
            return (isNumber ? provider.GetEncoding(page) : provider.GetEncoding(plain)) ?? Encoding.GetEncoding(plain);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Refuse.Invalid(
                $"There is no encoding {Problem.Quote(name)}. Try utf-8, utf-16, windows-1252, windows-1251 or shift_jis.");
        }
    }

    /// <summary>UTF-16 without a mark shows by the zero beside each ASCII character.</summary>
    private static Encoding? Utf16(byte[] head)
    {
        var zeros = new int[2];
        for (var i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        bool Mostly(int side) => zeros[side] * 5 > head.Length && zeros[1 - side] * 10 < zeros[side];
        return Mostly(1) ? Encoding.Unicode : Mostly(0) ? Encoding.BigEndianUnicode : null;
    }

    /// <summary>Counts the characters beyond ASCII that are sound UTF-8, and the bytes that are not.</summary>
    private sealed class Census
    {
        private long line = 1;
        private bool afterReturn;
        private int run;
        private int previous;

        public long Sound { get; private set; }

        public long Broken { get; private set; }

        /// <summary>The broken bytes that stand in an unbroken stretch of four or more bytes beyond ASCII.</summary>
        public long InRuns { get; private set; }

        public LineList Lines { get; } = new();

        /// <summary>Where UTF-8 was once read as Windows-1252 and saved again.</summary>
        public LineList Garbled { get; } = new();

        public void Take(byte[] head, Stream rest, CancellationToken cancellation)
        {
            var block = new byte[BlockSize + LongestCharacter];
            head.CopyTo(block, 0);
            for (var (length, isLast) = (head.Length, false); length > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                var left = Scan(block.AsSpan(0, length), isLast);
                Array.Copy(block, length - left, block, 0, left);
                var read = rest.Read(block, left, BlockSize);
                (length, isLast) = (left + read, read == 0);
            }
        }

        /// <returns>How many bytes at the end may be the start of a character.</returns>
        private int Scan(ReadOnlySpan<byte> bytes, bool isLast)
        {
            while (!bytes.IsEmpty)
            {
                var plain = bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var at ? at : bytes.Length;
                if (plain > 0)
                {
                    var ascii = bytes[..plain];
                    var splitPair = afterReturn && ascii[0] == '\n' ? 1 : 0;
                    line += ascii.Count((byte)'\n') + ascii.Count((byte)'\r') - ascii.Count("\r\n"u8) - splitPair;
                    (afterReturn, run) = (ascii[^1] == '\r', 0);
                    bytes = bytes[plain..];
                    continue;
                }

                var status = Rune.DecodeFromUtf8(bytes, out var letter, out var used);
                if (status == OperationStatus.NeedMoreData && !isLast)
                {
                    break;
                }

                if (run > 0 && (previous, letter.Value) is ('Ã', > 0xA0 and < 0xC0) or ('â', '€'))
                {
                    Garbled.Add(line);
                }

                (afterReturn, run, previous) = (false, run + used, letter.Value);
                bytes = bytes[used..];
                if (status == OperationStatus.Done)
                {
                    Sound++;
                    continue;
                }

                Broken++;
                InRuns += run == 4 ? 4 : run > 4 ? 1 : 0;
                Lines.Add(line);
            }

            return bytes.Length;
        }
    }
}

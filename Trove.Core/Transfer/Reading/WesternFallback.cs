using System.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>Reads the bytes that are not UTF-8 as Windows-1252, for a file that was pasted together from both.</summary>
internal sealed class WesternFallback(Encoding western) : DecoderFallback
{
    private const int LongestBrokenSequence = 3;

    public override int MaxCharCount => LongestBrokenSequence;

    public static Encoding Utf8(Encoding western) =>
        Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ReplacementFallback, new WesternFallback(western));

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters(western);

    private sealed class Letters(Encoding western) : DecoderFallbackBuffer
    {
        private string letters = "";
        private int taken;

        public override int Remaining => letters.Length - taken;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (letters, taken) = (western.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? letters[taken++] : '\0';

        public override bool MovePrevious() => taken > 0 && --taken >= 0;
    }
}

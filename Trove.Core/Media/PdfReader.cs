using System.Text;
using UglyToad.PdfPig;

namespace Trove.Core.Media;

/// <summary>Counts pages and reads text. A PDF that is damaged, encrypted or slow gives what was read before that showed.</summary>
internal sealed class PdfReader
{
    private const int MaxTextLength = 4_000_000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly StringBuilder text = new();
    private readonly Lock gate = new();
    private int? pages;

    /// <summary>The caller disposes the file, which also stops a reading that was given up on.</summary>
    public static async Task<(int? Pages, string Text)> ReadAsync(Stream file, CancellationToken cancel)
    {
        var reader = new PdfReader();
        try
        {
            await Task.Run(() => reader.Read(file), cancel).WaitAsync(Patience, cancel).ConfigureAwait(false);
        }
        catch (Exception) when (!cancel.IsCancellationRequested)
        {
            // PdfPig throws whatever the damage happens to cause, and the file is kept all the same.
        }

        lock (reader.gate)
        {
            return (reader.pages, reader.text.ToString(0, Math.Min(reader.text.Length, MaxTextLength)));
        }
    }

    private static string TextOf(PdfDocument document, int page)
    {
        try
        {
            return string.Join(' ', document.GetPage(page).GetWords().Select(word => word.Text));
        }
        catch (Exception damage) when (damage is not OutOfMemoryException)
        {
            return "";
        }
    }

    private void Read(Stream file)
    {
        var options = new ParsingOptions { UseLenientParsing = true, SkipMissingFonts = true, FilterProvider = new BoundedFilters() };
        using var document = PdfDocument.Open(file, options);
        pages = document.NumberOfPages > 0 ? document.NumberOfPages : null;
        for (var page = 1; page <= pages && text.Length < MaxTextLength && file.CanRead; page++)
        {
            var words = TextOf(document, page);
            lock (gate)
            {
                text.Append(words).Append('\n');
            }
        }
    }
}

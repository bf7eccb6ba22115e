using System.Text;
using System.Xml;

namespace Trove.Core.Transfer.Reading;

/// <summary>
/// Walks XML by local names, in bounded memory. It ignores any DTD, so no entity is expanded and nothing outside is fetched.
/// </summary>
internal sealed class XmlCursor : IDisposable
{
    private const int MaxDepth = 256;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        CheckCharacters = false,
        CloseInput = true,
    };

    private readonly XmlReader xml;
    private readonly char[] chunk = new char[4096];
    private readonly StringBuilder text = new();

    static XmlCursor() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Starts at the root element.</summary>
    public XmlCursor(Stream stream)
    {
        try
        {
            xml = XmlReader.Create(stream, Settings);
            xml.MoveToContent();
        }
        catch (XmlException error)
        {
            stream.Dispose();
            throw Malformed(error);
        }
    }

    public string Name => xml.LocalName;

    public long Line => ((IXmlLineInfo)xml).LineNumber;

    public string? this[string attribute] => xml.GetAttribute(attribute) is { } value ? Mend(value) : null;

    /// <summary>An escape can spell half a surrogate pair, which cannot be stored; it becomes the replacement character.</summary>
    public static string Mend(string text) =>
        text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) : text;

    /// <summary>An attribute in any namespace.</summary>
    public string? Qualified(string localName)
    {
        string? value = null;
        while (xml.MoveToNextAttribute())
        {
            value = xml.LocalName == localName && xml.Prefix != "" ? xml.Value : value;
        }

        xml.MoveToElement();
        return value;
    }

    /// <summary>
    /// Stops at each child of the current element, and gives its name. What the caller does not read of a child is skipped.
    /// </summary>
    public IEnumerable<string> Children() => Within(onlyChildren: true);

    /// <summary>The same for the elements at any depth within the current one.</summary>
    public IEnumerable<string> Descendants() => Within(onlyChildren: false);

    /// <summary>All the text within the current element; null once it is longer than the limit.</summary>
    /// <param name="limit">The most characters to take.</param>
    /// <param name="onChild">Is called at each child element, which it may read itself.</param>
    public string? Text(int limit, Action? onChild = null)
    {
        var start = text.Length;
        for (var depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth; depth < int.MaxValue && Advance() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                onChild?.Invoke();
                continue;
            }

            while (xml.HasValue && text.Length - start <= limit && ReadChunk() is > 0 and var count)
            {
                text.Append(chunk, 0, count);
            }
        }

        var whole = text.Length - start <= limit ? Mend(text.ToString(start, text.Length - start)) : null;
        text.Length = start;
        return whole;
    }

    public void Dispose() => xml.Dispose();

    private static Model.TroveException Malformed(XmlException error) => Refuse.Unreadable($"The XML cannot be read. {error.Message}");

    private IEnumerable<string> Within(bool onlyChildren)
    {
        if (xml.IsEmptyElement)
        {
            yield break;
        }

        for (var depth = xml.Depth; Advance() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element && (!onlyChildren || xml.Depth == depth + 1))
            {
                yield return xml.LocalName;
            }
        }
    }

    private bool Advance()
    {
        try
        {
            return xml.Depth <= MaxDepth ? xml.Read() : throw Refuse.Unreadable($"The XML is nested more than {MaxDepth} levels deep.");
        }
        catch (XmlException error)
        {
            throw Malformed(error);
        }
    }

    private int ReadChunk()
    {
        try
        {
            return xml.ReadValueChunk(chunk, 0, chunk.Length);
        }
        catch (XmlException error)
        {
            throw Malformed(error);
        }
    }
}

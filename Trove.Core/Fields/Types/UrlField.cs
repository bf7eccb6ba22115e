using System.Globalization;

namespace Trove.Core.Fields;

/// <summary>A web or mail address. Any text is kept, but only what <see cref="Target"/> accepts becomes a link.</summary>
public sealed class UrlField : TextField
{
    internal UrlField(FieldSpec spec)
        : base(spec)
    {
    }

    /// <summary>The http, https or mailto address that some text names. <c>example.com/tea</c> counts as https.</summary>
    public static Uri? Target(string text)
    {
        text = text.Trim();
        var host = text.Split('/', '?', '#')[0];
        var isBareDomain = host.Contains('.') && char.IsLetter(host[^1]) && Uri.CheckHostName(host) == UriHostNameType.Dns;
        return Uri.TryCreate(isBareDomain ? $"https://{text}" : text, UriKind.Absolute, out var uri)
            && uri.Scheme is "http" or "https" or "mailto"
            ? uri
            : null;
    }

    /// <summary>An address may hold commas and semicolons of its own, as a map's does.</summary>
    private protected override IReadOnlyList<string> Split(string text) =>
        text.Split("://") is [var scheme, var rest] && scheme.All(char.IsAsciiLetter) && !rest.Any(char.IsWhiteSpace)
            ? [text]
            : base.Split(text);

    internal override string DisplayOne(FieldValue value, CultureInfo culture)
    {
        var text = ((TextValue)value).Text;
        return Target(text) switch
        {
            null => text,
            { Scheme: "mailto" } mail => $"{mail.UserInfo}@{mail.Host}",
            { Host: ['w', 'w', 'w', '.', .. var domain] } => domain,
            var page => page.Host,
        };
    }
}

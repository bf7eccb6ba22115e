using System.Text;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Storage;

/// <summary>An item as the texts that are written for it. Making one needs no database, so an import can do it on another core.</summary>
internal sealed record ItemRow(Item Item, string Data, string? Tags, string? Images, string? Attachments, ItemWords Words)
{
    public static ItemRow Of(Item item) => new(
        item,
        ItemData.Write(item),
        item.Tags.Count == 0 ? null : StoredJson.Write(item.Tags),
        item.Images.Count == 0 ? null : StoredJson.Write(item.Images),
        item.Attachments.Count == 0 ? null : StoredJson.Write(item.Attachments),
        ItemWords.Of(item));
}

/// <summary>
/// What the full-text index holds for an item. Linked items' names stand apart, since they may be in a private collection.
/// </summary>
internal sealed record ItemWords(string Name, string Body, string Links)
{
    public static ItemWords Of(Item item)
    {
        var (body, links) = (new StringBuilder(), new StringBuilder());
        foreach (var field in item.Schema.Fields)
        {
            foreach (var part in item[field].Parts)
            {
                (item.Schema.Definition.MayNameLinked(field) ? links : body).Append(part is Misfit misfit ? misfit.Text : field.Words(part))
                    .Append('\n');
            }
        }

        body.AppendJoin('\n', item.Tags);
        foreach (var attachment in item.Attachments)
        {
            body.Append('\n').Append(attachment.Name);
        }

        var name = item.Schema.Definition.NameDrawsOnLink ? "" : item.Name;
        links.Append(name == "" ? item.Name : "");
        return new ItemWords(SearchText.ForIndex(name), SearchText.ForIndex(body.ToString()), SearchText.ForIndex(links.ToString()));
    }

    /// <summary>Whether the index would find these tokens here.</summary>
    public bool Hold(TokenRun run) =>
        $" {Name} \n {Body} \n {Links} ".Contains($" {string.Join(' ', run.Tokens)}{(run.IsPrefix ? "" : " ")}", StringComparison.Ordinal);
}

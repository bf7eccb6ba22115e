using Trove.Api.Attachments;
using Trove.Api.Images;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Api.Items;

internal sealed record ItemReply(
    long Id,
    Guid Uuid,
    long GroupId,
    long SchemaId,
    string Name,
    IReadOnlyDictionary<string, FieldValue> Data,
    IReadOnlyDictionary<string, MisfitReply> Misfits,
    IReadOnlyList<string> Tags,
    IReadOnlyList<ImageReply> Images,
    Guid? Inside,
    IReadOnlyList<string> Cells,
    PlaceGrid? Grid,
    IReadOnlyList<AttachmentReply> Attachments,
    long Version,
    DateTime CreatedAt,
    DateTime UpdatedAt)
{
    public static ItemReply Of(Item item) => new(
        item.Id,
        item.Uuid,
        item.GroupId,
        item.Schema.Id,
        item.Name,
        item.DataByName(),
        item.MisfitsByName().ToDictionary(pair => pair.Key, pair => new MisfitReply(pair.Value.Text, pair.Value.Reason)),
        item.Tags,
        ImageReply.AllOf(item),
        item.Inside,
        item.Cells,
        item.Grid,
        AttachmentReply.AllOf(item),
        item.Version,
        item.CreatedAt,
        item.UpdatedAt);
}

internal sealed record MisfitReply(string Text, string Reason);

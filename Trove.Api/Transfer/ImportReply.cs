using Trove.Core.Transfer;

namespace Trove.Api.Transfer;

/// <summary>What an import did or would do. In a dry run, the id of what is still to be made is null.</summary>
internal sealed record ImportReply(
    long? GroupId,
    long? SchemaId,
    IReadOnlyList<long> GroupIds,
    int SchemasCreated,
    int Imported,
    int Updated,
    int Unchanged,
    int Skipped,
    int Pictures,
    ImportReply.FileReply File,
    IReadOnlyList<ImportReply.FieldReply> Fields,
    IReadOnlyList<FieldMisfits> Misfits,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Errors)
{
    public static ImportReply Of(ImportReport report) => new(
        report.Groups is [{ Id: > 0 } group, ..] ? group.Id : null,
        report.Schemas is [{ Id: > 0 } schema, ..] ? schema.Id : null,
        [.. report.Groups.Select(each => each.Id).Where(id => id > 0)],
        report.SchemasCreated,
        report.Imported,
        report.Updated,
        report.Unchanged,
        report.Skipped,
        report.Pictures,
        FileReply.Of(report.Layout),
        [.. report.Schemas.SelectMany(each => each.Fields).Select(field => new FieldReply(field.Name, field.Type.Name))],
        report.Misfits,
        report.Warnings,
        [
            .. report.Questions.Where(question => question.MustBeAnswered).Select(question => question.Sentence),
            .. report.Problems.Where(problem => problem.IsSkipped).Select(problem => problem.ToString()),
        ]);

    internal sealed record FieldReply(string Name, string Type);

    internal sealed record FileReply(
        string Kind, string? Encoding, string? Separator, IReadOnlyList<string> Sheets, string? Sheet, int? HeaderRow)
    {
        public static FileReply Of(FileLayout layout) => new(
            System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(layout.Kind.ToString()),
            layout.Encoding, layout.Separator, layout.Sheets, layout.Sheet, layout.HeaderRow);
    }
}

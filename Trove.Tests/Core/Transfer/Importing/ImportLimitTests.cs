using System.Text;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Importing;

public class ImportLimitTests : ImportTest
{
    [Fact]
    public async Task A_file_over_a_gigabyte_is_refused_unread()
    {
        var path = Path.Join(Folder, "sparse.csv");
        using (var file = File.Create(path))
        {
            file.SetLength(ImportLimits.FileBytes + 1);
        }

        await Library.Imports.RunAsync(Actor.Local, ImportFile.At(path), new()).Refused(Refusal.TooLarge, "1 GB");
    }

    [Theory]
    [InlineData(int.MaxValue, Refusal.TooLarge, "Unpacked")]
    [InlineData(9, Refusal.Unreadable, "damaged")]
    public async Task A_zip_is_held_to_the_size_that_it_declares(int size, Refusal refusal, string word)
    {
        var zip = Zip(("a.csv", Samples.Csv));
        BitConverter.GetBytes(size).CopyTo(zip, zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        await Library.Import(zip).Refused(refusal, word);
    }

    [Fact]
    public async Task A_changed_byte_in_a_zip_is_noticed()
    {
        var zip = Zip(System.IO.Compression.CompressionLevel.NoCompression, ("a.csv", Samples.Csv));
        zip[zip.AsSpan().IndexOf("1997"u8)] = (byte)'2';
        await Library.Import(zip).Refused(Refusal.Unreadable, "damaged");
    }

    [Fact]
    public async Task Too_many_rows_are_refused() =>
        await Library.Import("name\n" + new StringBuilder().Insert(0, "-\n", ImportLimits.Rows + 1), new() { KeepFooter = true })
            .Refused(Refusal.TooLarge, "2,000,000 rows");

    [Fact]
    public async Task Five_hundred_columns_are_taken_and_one_more_is_refused()
    {
        static string Csv(int count) =>
            string.Join(',', Enumerable.Range(0, count).Select(n => $"c{n}")) + ",,,\n" + string.Join(',', Enumerable.Repeat("x", count));
        Assert.Equal(500, (await Library.Import(Csv(500))).Schemas[0].Fields.Count);
        await Library.Import(Csv(501)).Refused(Refusal.TooLarge, "500 columns");
        await Library.Import(string.Concat(Enumerable.Range(0, 501).Select(n => $"{{\"c{n}\": 1}}\n"))).Refused(
            Refusal.TooLarge, "Line 501");
        await Library.Import(Samples.Workbook("<row><c r='ZZ1'><v>1</v></c></row>")).Refused(Refusal.TooLarge, "500 columns");
    }

    [Theory]
    [InlineData("name,x\nPan,\"TEXT\"")]
    [InlineData("[\n{\"name\": \"Pan\", \"x\": \"TEXT\"}]")]
    [InlineData("<tellico><collection>\n<entry><x>TEXT</x></entry></collection></tellico>")]
    public async Task A_cell_of_a_megabyte_is_taken_and_a_longer_one_is_refused(string form)
    {
        var text = new string('x', ImportLimits.CellLength);
        Assert.Equal(text, (await Library.Preview(form.Replace("TEXT", text))).FirstRows[0].Item.Text("x"));
        await Library.Import(form.Replace("TEXT", text + "x")).Refused(Refusal.TooLarge, "line 2", "1 MB");
    }

    [Theory]
    [InlineData("name,x\nPan,\"")]
    [InlineData("[\n{\"name\": \"")]
    public async Task An_endless_row_is_refused_by_its_line(string start) =>
        await Library.Import(start + new string('x', (ImportLimits.RowBytes * 2) + (1 << 20))).Refused(Refusal.TooLarge, "line 2", "32 MB");

    [Fact]
    public async Task A_bundle_with_too_many_schemas_is_refused() =>
        await Library.Import($"{{\"items\": [], \"schemas\": [{string.Join(',', Enumerable.Repeat("{}", ImportLimits.Definitions))}]}}")
            .Refused(Refusal.TooLarge, "5,000");

    [Fact]
    public async Task JSON_may_be_64_levels_deep()
    {
        static string Nested(int levels) => $"{{\"name\": \"Pan\", \"x\": {new string('[', levels - 1)}1{new string(']', levels - 1)}}}";
        Assert.Equal(["Pan | 1"], (await Library.Preview(Nested(64))).Lines());
        await Library.Import(Nested(65)).Refused(Refusal.Unreadable, "64 levels");
    }

    [Theory]
    [InlineData("\u00D0\u00CF\u0011\u00E0\u00A1", "xls")]
    [InlineData("%PDF-1.7", "PDF")]
    [InlineData("\u0089PNG\r\n", "picture")]
    [InlineData("\u001F\u008B\u0008", "archive")]
    [InlineData("<!DOCTYPE html><html><table>", "web page")]
    [InlineData("<?xml version='1.0'?><shop/>", "not a Tellico")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005\u0006\u0007\u0008\u000B\u000C", "not text")]
    public async Task Other_files_are_refused_by_name(string start, string name) =>
        await Library.Import(Encoding.Latin1.GetBytes(start)).Refused(Refusal.UnsupportedFile, name);

    [Fact]
    public async Task Other_zips_and_empty_files_are_refused_by_name()
    {
        await Library.Import(Zip(("content.xml", "<a/>"))).Refused(Refusal.UnsupportedFile, "ods", "xlsx");
        await Library.Import(Zip(("holiday.png", "x"))).Refused(Refusal.UnsupportedFile, "bundle.json");
        await Library.Import(" \n").Refused(Refusal.Unreadable, "empty");
        await Library.Imports.RunAsync(Actor.Local, ImportFile.At(Path.Join(Folder, "absent.csv")), new()).Refused(
            Refusal.Unreadable, "'absent.csv'");
    }
}

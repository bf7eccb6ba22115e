using System.Text;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Importing;

/// <summary>Files that can be read without an error, and may yet not mean what they seem to.</summary>
public class DoubtfulFileTests : ImportTest
{
    private const string Sound = "B,2,x\nC,3,y\nD,4,z\n";

    [Theory]
    [InlineData($"name,price,note\nA,1,50,\n{Sound}", "Most rows have 3 cells, but these have 4: line 2.")]
    [InlineData($"name,price,note\nA,1\nA2,a\n{Sound}", "Most rows have 3 cells, but these have 2: lines 2–3.")]
    [InlineData($"name,size,note\nA,\"open,a\nA2,1,b\nA3,12\",c\n{Sound}", "a quote that opens it by mistake: line 2.")]
    [InlineData("Dune,Herbert\nEmma,Austen\n", "Line 1 was taken to name the columns.")]
    [InlineData("name,x\nTea,1\nCafÃ©,2\n", "garbled before this file was saved, as when é shows as Ã©, and were kept so: line 3.")]
    [InlineData("name,x\nDune,9.78044E+12\n", "'9.78044E+12' in 'x' on line 2 looks like a long code")]
    [InlineData("name,Bought\nDune,45376\n", "45376 would be 2024-03-25")]
    [InlineData("name,x\nDune,45376\nEmma,44000\nUbik,45001\n", "45376 would be 2024-03-25")]
    [InlineData("name,x\nDune,24/03/25\n", "'24/03/25' is 2025-03-24")]
    [InlineData("id,name,tags,price\n1,Pan,,1.234\n", "'1.234' in 'price' on line 2 was read as 1.234 with decimals")]
    [InlineData("name,Sizes\nHat,\"8,10\"\nCap,12\n", "'8,10' in 'Sizes' was taken for one number with decimals")]
    [InlineData("name,Waist\nJeans,32W\nCords,34W\n", "'32W' in 'Waist' was taken for a power, with the watt as its unit")]
    [InlineData("name,Play time\nGo,30'\nUno,45'\n", "was taken for a length, with the foot as its unit")]
    public async Task A_doubt_is_reported(string file, string warning) => (await Library.Preview(file)).Warns(warning);

    [Theory]
    [InlineData("name,price,note\nA,1\nB,2\nC,3,x\n")]
    [InlineData("name,price,note\nA,1,x,\nB,2,y,\n")]
    [InlineData("name,note\nA,\"One, two\nthree\"\n")]
    [InlineData("name,Pages\nSÃO PAULO,45376\nEmma,12000\nUbik,45001\n")]
    [InlineData("name,price\nA,\"3,4\"\nB,\"12,50\"\n")]
    [InlineData("name;size\nA;3,4\nB;2,3\n")]
    [InlineData("name,Wattage,Bottle\nA,40W,1 L\nB,60W,2 L\n")]
    public async Task A_sound_file_raises_none(string file) => Assert.Empty((await Library.Preview(file)).Warnings);

    [Fact]
    public async Task A_table_that_only_starts_like_an_export_is_read_with_the_same_care_as_any()
    {
        const string File = """
            id,name,tags,price,count
            1,Pan,,"1,234",3
            2,Pot,,"2,500",n/a
            ,Lid,,,
            ,Cup,,,
            ,Total,,"3,734",3
            """;
        Assert.Equal("1,234", Assert.Single((await Library.Preview(File)).Questions).Example);

        var report = await Library.Import(File, new() { DecimalMark = '.' });
        Assert.Equal(["Pan | 1234 | 3", "Pot | 2500 | ", "Lid |  | ", "Cup |  | "], report.Lines());
        report.Warns("'Total'", "line 6");
    }

    [Fact]
    public async Task Counts_of_days_become_dates_only_when_the_user_says_so()
    {
        const string File = "name,Bought\nDune,45376\n";
        var chosen = new ImportOptions { Columns = new Dictionary<int, ColumnChoice> { [1] = new() { Type = "date" } } };
        Assert.Equal(["Dune | 2024-03-25"], (await Library.Preview(File, chosen)).Lines());
        Assert.Equal(["Dune | !45376"], (await Library.Preview(File, Into(await Library.AddSchema("'Bought': {'type':'date'}")))).Lines());
    }

    [Fact]
    public async Task The_seconds_that_a_spreadsheet_adds_to_a_time_are_no_edit()
    {
        var schema = (await Library.Import("name,Opened\nDune,2024-03-25 08:30")).Schemas[0];
        Assert.Equal(1, (await Library.Preview("name,Opened\nDune,2024-03-25T08:30:00", Into(schema, "name"))).Unchanged);
    }

    [Fact]
    public async Task A_file_pasted_together_from_two_encodings_keeps_the_accents_of_both()
    {
        var report = await Library.Preview([.. "name\nCafé\n"u8, .. Encoding.Latin1.GetBytes("Müller\nBjörké")]);
        Assert.Equal(["Café", "Müller", "Björké"], report.Lines());
        report.Warns("Windows-1252", "lines 3–4");
    }

    [Fact]
    public async Task Bytes_that_a_chosen_or_marked_encoding_lacks_are_reported()
    {
        (await Library.Preview("name\nTea\nCafé\n", new() { Encoding = "ascii" })).Warns("not us-ascii", "line 3");
        (await Library.Preview([0xFF, 0xFE, .. Encoding.Unicode.GetBytes("name\nTea")[..^1]])).Warns("not utf-16", "line 2");
    }

    [Theory]
    [InlineData("name,a|b\nX,1|2\nY,3|4", "X | 1|2")]
    [InlineData("[\"name\", \"x\"]\n[\"A\", 1]\n[\"B\", 2]", "A | 1")]
    [InlineData("""[{"name": "A", "t": null, "T": 5}]""", "A |  | 5")]
    [InlineData("""{"a": {"name": "A", "parts": [{"name": "x"}, {"name": "y"}]}, "b": {"name": "B", "parts": []}}""", "A | x, y | a")]
    public async Task Values_stay_in_their_own_rows_and_columns(string file, string first) =>
        Assert.Equal(first, (await Library.Preview(file)).Lines()[0]);

    [Theory]
    [InlineData("""{"name": ["A", "B"], "x": [1, 2]}""")]
    [InlineData("""{"name": {"0": "A", "1": "B"}, "x": {"0": 1, "1": 2}}""")]
    public Task Json_that_is_laid_out_by_column_is_refused(string file) => Library.Preview(file).Refused(Refusal.Unreadable, "each column");

    [Theory]
    [InlineData(@"0.0\ &quot;kg&quot;", "1.5 kg")]
    [InlineData("&quot;CHF&quot; 0.00", "1.5 CHF")]
    [InlineData("[$$-1009]#,##0.00", "1.5 CAD")]
    [InlineData("&quot;$&quot;#,##0.00", "$1.5")]
    [InlineData("0.0,&quot;K&quot;", "1.5")]
    public async Task A_unit_in_a_number_format_stays_with_its_number(string format, string stored)
    {
        var parts = Samples.WorkbookParts("""
            <row><c t="str"><v>name</v></c><c t="str"><v>x</v></c></row><row><c t="str"><v>A</v></c><c s="2"><v>1.5</v></c></row>
            """);
        parts[2].Content = ((string)parts[2].Content).Replace("\"0000\"", $"\"{format}\"");
        Assert.Equal([$"A | {stored}"], (await Library.Preview(Zip(parts))).Lines());
    }

    [Fact]
    public async Task What_a_sheet_shows_beside_its_values_is_reported()
    {
        var parts = Samples.WorkbookParts();
        parts[4].Content = $"""
            <worksheet><sheetData>{Samples.Sheet}</sheetData><mergeCells><mergeCell ref="B1:F1"/><mergeCell ref="C4:C5"/></mergeCells>
            <hyperlinks><hyperlink ref="B5"/></hyperlinks><drawing/></worksheet>
            """;
        var report = await Library.Preview(Zip(parts));
        report.Warns("merged", ": line 4.");
        report.Warns("links", ": line 5.");
        report.Warns("pictures");
    }

    [Fact]
    public async Task Open_Troves_database_is_preferred_to_an_export_beside_it()
    {
        var parent = Directory.CreateDirectory(Path.Join(Folder, "moving")).FullName;
        Samples.OpenTroveFolder(parent);
        await File.WriteAllTextAsync(Path.Join(parent, "bundle.json"), Samples.Bundle);
        using var folder = ImportFile.At(parent);
        var report = await Library.Imports.PreviewAsync(Actor.Local, folder, new ImportOptions());
        Assert.Equal(FileKind.OpenTrove, report.Layout.Kind);
        report.Warns("'tins'", "item id 2");
    }

    [Fact]
    public async Task The_pictures_of_an_import_that_fails_are_tidied_away()
    {
        await Library.Import(Samples.BundleZip(), new() { Key = "nothing" }).Refused(Refusal.Invalid, "'nothing'");
        Assert.NotEmpty(Library.Files.Hashes);
        await Library.Retention.TidyAsync();
        Assert.Empty(Library.Files.Hashes);
    }
}

//! Names and units, wherever they stand above the data.

use super::*;

#[test]
fn a_unit_is_found_wherever_it_stands() {
    let headers = [
        "mm,kN\nSlip,Load\n",
        "mm,kN\n",
        "Slip,Load\n[mm],[kN]\nleft,cell\n",
        "Slip,Load\n\nin mm,in kN\n",
        "Slip,Load\n-----,-----\n/mm,/kN\n",
        "Slip,Load\nLVDT (mm),cell (kN)\n",
        "\"Slip\n(mm)\",\"Load\r\n(kN)\"\n",
        "u/mm,F/kN\n",
        "Slip_mm_avg,Load_kN_avg\n",
        "mm slip,kN load\n",
        "Slip (LVDT (mm)),\"Load (total, kN)\"\n",
        "Load-slip curve (kN, mm)\nSlip,Load (kN)\n",
        "Slip,Load\n0.01,0.5\nmm,kN\n",
        "Slip,Load\nmm,kN\n0.01,0.5\nCH1,CH2\n",
        "Width,38,mm\nOperator,N\nSlip,Load\nmm,kN\n",
        "slip_mm,load_kN\n",
        "Weg in mm,Kraft in kN\n",
        "Déplacement en mm,Effort en kN\n",
        "位移(毫米),荷载(千牛)\n",
        "変位（㎜）,荷重【ｋＮ】\n",
        "変位mm,荷重kN\n",
        "\"Перемещение, мм\",\"Нагрузка, кН\"\n",
        "Units: kN and mm\nSlip,Load\n",
        "Force unit,kN\nLength unit,mm\nSlip,Load\n",
        "Slip,Load\nUnits:,mm,kN\n",
        "All loads are in kN\nLoad cell,50 kN\nWidth in cm,4\nSlip,Load\n",
        "単位：kN\n変位,荷重\n",
        "Max load (N),2500\nDirection,N\n\nSlip (mm),Load (kN)\n",
    ];
    for header in headers {
        assert_reads(in_kilonewtons(header), &[]);
    }
    assert_reads(in_kilonewtons("Slip,Load\n") + "Units: mm, kN\n", &[]);
}

#[test]
fn a_short_heading_is_read_in_its_own_code_page() {
    let saved = [
        (encoding_rs::GBK, "位移(毫米),荷载(千牛)\n"),
        (encoding_rs::BIG5, "位移(毫米),荷重(千牛)\n"),
        (encoding_rs::SHIFT_JIS, "変位,荷重（ｋＮ）\n"),
        (encoding_rs::EUC_KR, "변위(mm),하중(kN)\n"),
        (encoding_rs::WINDOWS_1251, "Перемещение (мм),Сила (кН)\n"),
    ];
    for (encoding, header) in saved {
        assert_reads(encoding.encode(&in_kilonewtons(header)).0, &[]);
    }
}

#[test]
fn loggers_files_are_read_with_no_options() {
    let german = |slip: f64, load: f64| format!("1\t{slip}\t{load}").replace('.', ",");
    let files = [
        // Campbell
        table(
            "\"TOA5\",\"Rig\",\"CR6\",\"77\",\"Std.9\",\"CPU:a.CR6\",\"12\",\"Fast\"\n\"TIMESTAMP\",\"RECORD\",\"Load\",\"Disp\"\n\
             \"TS\",\"RN\",\"kN\",\"mm\"\n\"\",\"\",\"Smp\",\"Avg\"\n",
            |slip, load| format!("\"2021-06-01 08:00:00.5\",7,{load},{slip}"),
        ),
        // catman
        table(
            "HBM_CATMAN_DATAFILE_40\n\n01.06.21\n08:00\nCHANNELS: 3\nSEPARATOR: 9\n\nZeit 1\tWeg\tKraft\ns\tmm\tkN\n\
             01.06.21 08:00:00\t01.06.21 08:00:00\t01.06.21 08:00:00\nT0 =0\tT0 =0\tT0 =0\ndt =20 ms\tdt =20 ms\tdt =20 ms\n\
             50 Hz\t50 Hz\t50 Hz\nMX440 CH 0\tMX440 CH 1\tMX440 CH 2\n\n",
            german,
        ),
        // LabVIEW
        table(
            "LabVIEW Measurement\t\nReader_Version\t2\nDate\t2021/06/01\n***End_of_Header***\t\n\t\nChannels\t2\t\t\n\
             Samples\t19\t19\t\nDate\t2021/06/01\t2021/06/01\t\nTime\t08:00:00.1\t08:00:00.1\t\nY_Unit_Label\tkN\tmm\t\n\
             X_Dimension\tTime\tTime\t\nX0\t0.0E+0\t0.0E+0\t\nDelta_X\t1\t1\t\n***End_of_Header***\t\t\t\n\
             X_Value\tUntitled\tUntitled 1\tComment\n",
            |slip, load| format!("\t{load}\t{slip}"),
        ),
        // Instron Bluehill
        table(
            "Specimen properties : Width,\"38\",mm\n\nResults Table 1\n,Maximum Load,Extension at Break\n,(N),(in)\n\
             \"1\",\"2500\",\"0.08\"\n\nTime,Extension,Load\n(s),(mm),(kN)\n",
            |slip, load| format!("\"1\",\"{slip}\",\"{load}\""),
        ),
        // Shimadzu
        table(
            "\"Name\",\"Max_Force\",\"Max_Stroke\"\n\"Unit\",\"N\",\"mm\"\n\"A_1\",\"2500\",\"2\"\n\n\"A_1\"\n\
             \"時間\",\"試験力\",\"ストローク\"\n\"sec\",\"kN\",\"mm\"\n",
            |slip, load| format!("\"1\",\"{load}\",\"{slip}\""),
        ),
        // Zwick
        table(
            &format!(
                "{}\"Prüfzeit\";\"Standardweg\";\"Standardkraft\"\n\"s\";\"mm\";\"kN\"\n",
                "\"Vorkraft\";5;\"N\"\n".repeat(30)
            ),
            |slip, load| german(slip, load).replace('\t', ";"),
        ),
        // MTS, padded by a spreadsheet
        table(
            "MTS793|BTW|ENU|1|0|.|/|:|1|0|0|A\t\t\t\t\t\n\t\t\t\t\t\nData Acquisition\t\t\tTime:\t9.5\tSec\n\
             Time\tCh 1 Force\tCh 1 Displacement\t\t\t\nSec\tkN\tmm\t\t\t\n",
            |slip, load| format!("1\t{load}\t{slip}\t\t\t"),
        ),
        // TML
        table(",,CH000,CH001\n名前,,荷重,変位\n係数,,0.01,0.002\n単位,,kN,mm\n", |slip, load| {
            format!("4,2021/06/01 08:00:00,{load},{slip}")
        }),
        // Dewesoft
        table(
            "Data info\nSample rate: 50\nNumber of channels: 2\n\nData1\nTime (s)\tAI 1 (kN)\tAI 2 (mm)\n",
            |slip, load| format!("1\t{load}\t{slip}"),
        ),
        // Graphtec
        table("Vendor,GRAPHTEC\nData\nNumber,ms,CH1,CH2,Alarm\nNO.,ms,mm,kN,A1234\n", |slip, load| {
            format!("1,0,{slip:+},{load:+},LLLL").replace('+', "+ ").replace('-', "- ")
        }),
        // R, which gives its row names no heading
        table("\"slip_mm\" \"load_kN\"\n", |slip, load| format!("\"1\" {slip} {load}")),
        table("Date/time  Load in kN  Slip in mm\n", |slip, load| format!("2021-06-01 08:00:00 {load} {slip}")),
        table("Course (mm)\tEffort (N)\n", |slip, load| {
            format!("{slip}\t{}", format!("{load:.3}").replace("0.", "").replace('.', " "))
        }),
    ];
    for file in files {
        assert_reads(file, &[]);
    }
}

#[test]
fn a_stated_unit_is_never_overruled_in_silence() {
    let unknown = [
        ("mm,stone\nSlip,Load\n", "stone"),
        ("Slip,Load\nells,stone\n", "ells"),
        ("slip_mm,load_kg\n", "kg"),
        ("Slip/mm,Load/stone\n", "stone"),
        ("Slip (mm),Load (10 kN)\n", "10 kN"),
        ("Slip,Load\nmm,10 kN\n", "10 kN"),
        ("Slip (mm),Load x1000 (N)\n", "x1000"),
        ("Slip (mm),Load (kg)\nmm,N\n", "N or kg"),
        ("Units: mm, kg\nSlip,Load\n", "kg"),
        ("Loads in tonnes\nSlip,Load\n", "tonnes"),
        ("Force unit: stone\nSlip,Load\n", "stone"),
        ("Slip (mm),Load (N)\nmm,kN\n", "kN or N"),
    ];
    for (header, unit) in unknown {
        assert_refused(in_kilonewtons(header), &["--slip", "1", "--load", "2"], &[unit, "-scale"]);
    }
    assert_warns(in_kilonewtons("Slip (mm),Load (V)\n"), &["--load-scale", "1000"], &["`V`"]);
    assert_warns(in_kilonewtons("A 50 kN cell\nSlip,Load\n"), &["--load-scale", "1000"], &["line 1 speaks of kN"]);
}

#[test]
fn names_that_may_stand_over_the_wrong_columns_are_refused() {
    let decimal_commas = table("slip,load\n", |slip, load| format!("{slip:.1},{load:.2}").replace('.', ","));
    assert_refused(decimal_commas, &[], &["more cells than"]);
    let numbered: String = (1..9).map(|row| format!("{row},{row}.5,0.{row}\n")).collect();
    assert_refused(format!("slip,load\n{numbered}"), &[], &["more cells than"]);
}
